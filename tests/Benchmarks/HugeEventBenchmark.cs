namespace FemtoService.Benchmarks;

/// <summary>One huge event among small ones. Undivided, it would keep one worker busy and leave the other idle.</summary>
internal static class HugeEventBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("One huge event", "Figure", "Measured");
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);

        // The tracks of 25 heavy-ion events become one event, which follows the pp events.
        var huge = File.ReadLines(workshop.Events("heavy-ion", 25)).Skip(1).Select(line => $"20000{line[line.IndexOf(',', StringComparison.Ordinal)..]}");
        using var file = new StringContent(string.Join('\n', File.ReadLines(workshop.Events("pp", 20_000)).Concat(huge)) + "\n");
        var analysis = await service.AnalyzeAsync(await service.ImportAsync(file), new { mixing = new { tailFrom = 60 } });

        var (wall, counting) = (Service.Seconds(analysis), (double)analysis["countingSeconds"]!);
        MarkdownTable.Row("Submitted to finished, two workers", $"{wall:F1} s, with {counting:F1} s of counting");
        MarkdownTable.Row("Workers busy, on average", $"{counting / wall:F2}");
    }
}
