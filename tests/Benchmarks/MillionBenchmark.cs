using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>A million pp events with both default observables, from submission to queries.</summary>
internal static class MillionBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("A million pp events", "Figure", "Measured");
        using var data = new DataFolder(workshop);
        JsonNode dataset;
        using (var importer = new Service(workshop, data, workers: 1))
        {
            dataset = await importer.ImportAsync(workshop.Events("pp", 1_000_000));
        }

        List<double> walls = [];
        for (var workers = 1; workers <= 2; workers++)
        {
            using var service = new Service(workshop, data, workers);
            JsonNode[] runs = [await service.AnalyzeAsync(dataset), await service.AnalyzeAsync(dataset), await service.AnalyzeAsync(dataset)];
            var analysis = runs.OrderBy(Service.Seconds).ElementAt(1);
            var (wall, counting) = (Service.Seconds(analysis), (double)analysis["countingSeconds"]!);
            MarkdownTable.Row(
                $"Submitted to finished, {(workers == 1 ? "one worker" : "two workers")}",
                $"{wall:F1} s, with {counting:F1} s of counting");
            walls.Add(wall);
            if (workers == 2)
            {
                MarkdownTable.Row("Two workers over one", $"{walls[0] / walls[1]:F2}×");
                await QueryAsync(service, $"analyses/{analysis["id"]}/cumulants/pairs");
            }
        }
    }

    private static async Task QueryAsync(Service service, string route)
    {
        System.Net.Http.Headers.EntityTagHeaderValue? tag = null;
        async Task<double> MillisecondsAsync(string query, HttpStatusCode expected)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, route + query);
            if (expected == HttpStatusCode.NotModified)
            {
                request.Headers.IfNoneMatch.Add(tag!);
            }

            var clock = Stopwatch.StartNew();
            using var response = await service.Http.SendAsync(request);
            tag = response.Headers.ETag;
            return response.StatusCode == expected ? clock.Elapsed.TotalMilliseconds : throw new InvalidOperationException($"{response}");
        }

        var whole = await Figures.RepeatAsync(21, () => MillisecondsAsync("", HttpStatusCode.OK));
        var repeated = (await Figures.RepeatAsync(21, () => MillisecondsAsync("", HttpStatusCode.NotModified))).Median();
        var rebinned = (await Figures.RepeatAsync(21, () => MillisecondsAsync("?rebin=2", HttpStatusCode.OK))).Median();
        MarkdownTable.Row(
            "Cumulants over all N", $"{whole.Median():F1} ms; {whole[0]:F0} ms for a process's first");
        MarkdownTable.Row("The same with its ETag", $"{repeated:F1} ms");
        MarkdownTable.Row("The same with `rebin=2`", $"{rebinned:F1} ms");
    }
}
