using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Time and peak memory for many events, and for large ones, with two workers and a new process each.</summary>
internal static class ScaleBenchmark
{
    private const int Million = 1_000_000;

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Scale", "Sample", "Analysis", "Peak private memory, import included");
        var one = await ManyEventsAsync(workshop, millions: 1);
        var ten = await ManyEventsAsync(workshop, millions: 10);
        MarkdownTable.Row("Ten million over one", $"{ten / one:F1}×", "");
        await WithColumnsAsync(workshop, millions: 10);

        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        var dataset = await service.SimulateAsync(new { model = "uncorrelated", events = 20, fixedMultiplicity = 4000, acceptedFraction = 1, seed = 1 });
        var analysis = await service.AnalyzeAsync(dataset, JsonNode.Parse("""
            {"observables": [{"name": "pairs", "variable": "q"}, {"name": "triplets", "variable": "ghpAverage", "axes": [{"bins": 30, "max": 0.15}]}]}
            """));
        Print("20 events with n = 2,000; pairs, and triplets to 0.15 GeV", Service.Seconds(analysis), service);
    }

    private static async Task<double> ManyEventsAsync(Workshop workshop, int millions)
    {
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        using var upload = new RepeatedEvents(workshop.Events("pp", Million), millions);
        var seconds = Service.Seconds(await service.AnalyzeAsync(await service.ImportAsync(upload)));
        Print($"{millions * Million:N0} pp events as one CSV file", seconds, service);
        return seconds;
    }

    private static async Task WithColumnsAsync(Workshop workshop, int millions)
    {
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        using var upload = new RepeatedEvents(workshop.WithColumns("pp", Million), millions);
        var analysis = await service.AnalyzeAsync(await service.ImportAsync(upload, Workshop.KeepingColumns), JsonNode.Parse($$"""
            { {{WeightBenchmark.Weights}}
              "acceptance": {"cuts": {"dca": {"min": -0.48, "max": 0.48}, "hits": {"min": 62} } },
              "mixing": {"columns": {"centrality": {"edges": [0, 10, 30, 60, 101]} } } }
            """));
        Print("The same with five columns, for cuts, weights and four classes", Service.Seconds(analysis), service);
    }

    private static void Print(string sample, double seconds, Service service) =>
        MarkdownTable.Row(sample, $"{seconds:F1} s", $"{service.PeakMegabytes:F0} MB");

    /// <summary>A table's rows several times over, each time under other event numbers.</summary>
    private sealed class RepeatedEvents(string path, int times) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            var text = new StringBuilder(File.ReadLines(path).First()).Append('\n');
            foreach (var (copy, line) in Enumerable.Range(0, times).SelectMany(copy => File.ReadLines(path).Skip(1).Select(line => (copy, line))))
            {
                var comma = line.IndexOf(',', StringComparison.Ordinal);
                if (text.Append(line, 0, comma).Append(copy).Append(line, comma, line.Length - comma).Append('\n').Length > 1 << 16)
                {
                    await stream.WriteAsync(Encoding.ASCII.GetBytes(text.ToString()));
                    text.Clear();
                }
            }

            await stream.WriteAsync(Encoding.ASCII.GetBytes(text.ToString()));
        }

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
