using FemtoService.Access;
using FemtoService.Analyses;
using FemtoService.Datasets;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Jobs;
using FemtoService.Reports.Results;
using FemtoService.Results;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Demo;

/// <summary>Puts a simulated Bose-Einstein sample through the queue, and prints its cumulants.</summary>
internal static class DemoRun
{
    public const string Flag = "--demo";

    private static readonly SimulationRequest Sample = new()
    {
        Name = "Demo: Bose-Einstein pions",
        Model = SimulationModel.BoseEinstein,
        Events = 10_000,
        MeanMultiplicity = 40,
        Radius = 1,
        Seed = 1,
    };

    private static readonly AxisSpec Axis = new() { Edges = [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6] };

    public static async Task RunAsync(WebApplication app)
    {
        using var scope = app.Services.CreateScope();
        var services = scope.ServiceProvider;
        Console.WriteLine(
            $"\nSimulating and analyzing {Sample.Events} events of Bose-Einstein pions, R = {Sample.Radius} fm ...");
        var dataset = services.GetRequiredService<DatasetLifecycle>().Simulate(Submission.Local, Sample);
        var request = new AnalysisRequest
        {
            DatasetIds = [dataset.Id],
            Observables =
            [
                new() { Name = "pairs", Variable = new InvariantQ(), Axes = [Axis] },
                new() { Name = "triplets", Variable = new GhpAverage(), Axes = [Axis] },
            ],
        };
        var analysis = await services.GetRequiredService<AnalysisSubmitter>()
            .SubmitAsync(Submission.Local, request, CancellationToken.None);
        analysis = await services.GetRequiredService<JobLookup>()
            .WaitAsync<AnalysisRow>(analysis.Id, TimeSpan.MaxValue, CancellationToken.None);
        if (analysis.Status != JobStatus.Succeeded)
        {
            Console.WriteLine($"The demo did not finish. {analysis.Error}");
            return;
        }

        var reader = new MeasurementReader(services.GetRequiredService<ResultReader>(), new(analysis), default);
        async Task<Cumulants> Read(string observable) =>
            (Cumulants)(await reader.ReadAsync(observable, new CumulantQuery(), SystematicsRule.None)).Result;

        var site = app.Urls.First();
        var results = $"{site}/api/v1/analyses/{analysis.Id}";
        Console.WriteLine($"""

            {Table(await Read("pairs"), await Read("triplets"))}
            Plots      {site}/#/analyses/{analysis.Id}
            Pairs      {results}/cumulants/pairs
            Triplets   {results}/cumulants/triplets
            Fixed N    {results}/cumulants/pairs?minMultiplicity=30&maxMultiplicity=30
            Factors    {results}/factors
            API        {site}/swagger

            The service keeps running. Press Ctrl+C to stop it.
            """);
    }

    private static string Table(Cumulants pairs, Cumulants triplets)
    {
        static string Cell(Cumulants cumulants, int bin) =>
            $"{cumulants.Normalized[bin],9:F3} +- {cumulants.NormalizedError[bin]:F3}";

        var edges = pairs.Edges[0];
        string[] lines =
        [
            $"Positive pions, averaged over N = {pairs.MinMultiplicity} to {pairs.MaxMultiplicity}:",
            $"{"Q (GeV)",-11}{"K2",18}{"K3",18}",
            .. edges.Skip(1).Select((high, bin) =>
                $"{edges[bin]:F2} - {high:F2}{Cell(pairs, bin)}{Cell(triplets, bin)}"),
            "",
        ];
        return string.Join(Environment.NewLine, lines);
    }
}
