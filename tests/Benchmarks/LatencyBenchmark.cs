using System.Diagnostics;

namespace FemtoService.Benchmarks;

/// <summary>A 1,000-event analysis from its submission to the reply that it has succeeded, with two workers.</summary>
internal static class LatencyBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("A small analysis", "Service", "Measured");
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        var small = await service.ImportAsync(workshop.Events("pp", 1000));
        Task<double[]> MeasureAsync() => Figures.RepeatAsync(5, async () =>
        {
            var clock = Stopwatch.StartNew();
            await service.AnalyzeAsync(small);
            return clock.Elapsed.TotalSeconds;
        });

        var idle = await MeasureAsync();
        MarkdownTable.Row("New process", $"{idle[0]:F2} s");
        MarkdownTable.Row("Idle", $"{idle.Median():F2} s");

        // Each of its events keeps a worker busy for a minute.
        var huge = await service.SubmitAsync(await service.SimulateAsync(new { model = "uncorrelated", events = 400, fixedMultiplicity = 4000, seed = 1 }));
        while ((double)(await service.ReadAsync($"{huge.Headers.Location!.AbsolutePath}?wait=0.5"))["progress"]! <= 0.1)
        {
        }

        var busy = await MeasureAsync();
        MarkdownTable.Row("Both workers in a huge analysis, slowest of five", $"{busy.Max():F2} s");
    }
}
