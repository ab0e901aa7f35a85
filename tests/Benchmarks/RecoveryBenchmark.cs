using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>How soon work stops when it is canceled, and goes on after kill -9.</summary>
internal static class RecoveryBenchmark
{
    private static readonly object ManyBins =
        new { observables = new[] { new { name = "x", variable = "q", axes = new[] { new { bins = 10_000, max = 1 } } } } };

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Canceling and restarting", "Figure", "Measured");
        using var data = new DataFolder(workshop);
        string interrupted;
        using (var service = new Service(workshop, data, workers: 2))
        {
            var million = await service.ImportAsync(workshop.Events("pp", 1_000_000));
            var huge = await service.SimulateAsync(new { model = "uncorrelated", events = 400, fixedMultiplicity = 4000, seed = 1 });
            Task<HttpResponseMessage> UploadAsync() => service.Http.PostAsync("datasets", new StreamContent(File.OpenRead(workshop.Events("pp", 1_000_000))));
            (string Phase, Func<Task<HttpResponseMessage>> Start, double Progress)[] phases =
            [
                ("importing", UploadAsync, 0.2),
                ("simulating", () => service.Http.PostAsJsonAsync("datasets/simulated", new { model = "boseEinstein", events = 1e7 }), 0),
                ("planning", () => service.SubmitAsync(million), 0),
                ("counting", () => service.SubmitAsync(million), 0.2),
                ("counting events with n = 2,000", () => service.SubmitAsync(huge), 0.1),
                ("storing 10,000 bins", () => service.SubmitAsync(million, ManyBins), 0.985),
            ];
            foreach (var (phase, start, progress) in phases)
            {
                var seconds = (await Figures.RepeatAsync(3, async () => await CancelAsync(service, await PassAsync(service, await start(), progress)))).Max();
                MarkdownTable.Row($"Canceled while {phase}", $"{seconds:F2} s");
            }

            interrupted = await PassAsync(service, await service.SubmitAsync(million), 0.3);
        }

        var clock = Stopwatch.StartNew();
        using var restarted = new Service(workshop, data, workers: 2);
        await PassAsync(restarted, interrupted, (double)(await restarted.ReadAsync(interrupted))["progress"]!);
        MarkdownTable.Row("Started after kill -9, until progress moves again", $"{clock.Elapsed.TotalSeconds:F1} s");
    }

    private static Task<string> PassAsync(Service service, HttpResponseMessage accepted, double progress) =>
        PassAsync(service, accepted.EnsureSuccessStatusCode().Headers.Location!.AbsolutePath, progress);

    private static async Task<string> PassAsync(Service service, string job, double progress)
    {
        JsonNode status;
        while ((double)(status = await service.ReadAsync($"{job}?wait=0.02"))["progress"]! <= progress && status["finishedAt"] is null)
        {
        }

        return job;
    }

    /// <summary>From the request until no thread works on the job.</summary>
    private static async Task<double> CancelAsync(Service service, string job)
    {
        var clock = Stopwatch.StartNew();
        (await service.Http.PostAsync($"{job}/cancel", null)).EnsureSuccessStatusCode();
        while (await service.MetricAsync("femto_steps_running") > 0)
        {
            await Task.Delay(20);
        }

        return clock.Elapsed.TotalSeconds;
    }
}
