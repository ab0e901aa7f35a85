using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace FemtoService.Benchmarks;

/// <summary>What validation predicts, over what the analysis then takes.</summary>
internal static class EstimateBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Estimates", "Sample", "Observables", "Validating takes", "Counting time", "Whole time", "Storage");
        static object One(string variable, int bins, double max) =>
            new { observables = new[] { new { name = "x", variable, axes = new[] { new { bins, max } } } } };
        (string Kind, int Events, string Observables, object Spec)[] cases =
        [
            ("pp", 1_000_000, "The defaults", new { }),
            ("pp", 1_000_000, "q, 2,000 bins to 2 GeV", One("q", 2000, 2)),
            ("pp", 200_000, "deltaEta", One("deltaEta", 50, 2)),
            ("pp", 200_000, "The defaults, with a buffer", new { mixing = new { scheme = "buffer" } }),
            ("heavy-ion", 400, "ghpAverage to 0.15 GeV", One("ghpAverage", 30, 0.15)),
            ("pp", 20_000, "ghpAverage4", One("ghpAverage4", 25, 1)),
            ("heavy-ion", 400, "ghpMax4 to 0.06 GeV", One("ghpMax4", 25, 0.06)),
            ("heavy-ion", 400, "star4", One("star4", 25, 1)),
        ];
        foreach (var (kind, events, observables, spec) in cases)
        {
            using var data = new DataFolder(workshop);
            using var service = new Service(workshop, data, workers: 2);
            var dataset = await service.ImportAsync(workshop.Events(kind, events));
            var clock = Stopwatch.StartNew();
            var reply = await service.SubmitAsync(dataset, spec, "analyses/validate");
            var (estimate, seconds) = ((await reply.Content.ReadFromJsonAsync<JsonNode>())!["estimate"]!, clock.Elapsed.TotalSeconds);
            var before = DatabaseBytes(data);
            var analysis = await service.AnalyzeAsync(dataset, spec);
            var growth = DatabaseBytes(data) - before;
            MarkdownTable.Row(
                $"{kind}, {events:N0} events",
                observables,
                $"{seconds:F1} s",
                $"{(double)estimate["countingSeconds"]! / (double)analysis["countingSeconds"]!:F2}×",
                $"{(double)estimate["seconds"]! / Service.Seconds(analysis):F2}×",
                growth > 0 ? $"{(double)estimate["storageBytes"]! / growth:F2}×" : "It needs no new page");
        }
    }

    private static double DatabaseBytes(DataFolder data)
    {
        using var connection = new SqliteConnection($"Data Source={data.Path}/femto.db;Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
        return (long)command.ExecuteScalar()!;
    }
}
