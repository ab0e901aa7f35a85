using System.Text.Json.Serialization;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Queries;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

internal record DistributionQuery : ICheckable
{
    /// <summary>The species to show and to count in N, joined by commas. By default `charged`.</summary>
    /// <example>pi+,pi-</example>
    public string Species { get; init; } = "charged";

    // A plus sign that was not escaped in the query arrives as a space.
    internal SelectionSpec Selection =>
        new() { Species = [.. Species.Split(',').Select(name => name.TrimStart().Replace(' ', '+'))] };

    public virtual void Check(Faults faults) => Selection.Check(faults, isCombined: false);
}

internal sealed record DistributionFileQuery : DistributionQuery
{
    /// <summary>`json`, which is the default, or `root`.</summary>
    /// <example>root</example>
    [JsonPropertyOrder(9)]
    public ExportFormat Format { get; init; }

    public override void Check(Faults faults)
    {
        base.Check(faults);
        faults.Require(
            Format is ExportFormat.Json or ExportFormat.Root,
            "format",
            "Distributions are json or root. For svg, png or pdf, ask for distributions/plot.");
    }
}

internal sealed record DistributionPlotQuery : DistributionQuery
{
    /// <summary>`svg`, which is the default, `png` or `pdf`.</summary>
    /// <example>pdf</example>
    [JsonPropertyOrder(9)]
    public ExportFormat Format { get; init; } = ExportFormat.Svg;

    public override void Check(Faults faults)
    {
        base.Check(faults);
        PlotFiles.Check(Format, faults);
    }
}

/// <summary>A first look at a dataset, from a bounded part of its events.</summary>
internal static class DistributionEndpoints
{
    private const int SomeBatches = 16;

    // Two passes over a million tracks, with a batch of up to 64 columns in memory twice.
    private static readonly QuerySize Size = new(Seconds: 0.5, WorkBytes: 50_000_000, AnswerBytes: 2_000_000);

    public static void MapDistributions(this RouteGroupBuilder dataset)
    {
        var distributions = dataset.MapGroup("/distributions").ProducesProblems(StatusCodes.Status409Conflict);
        distributions.MapGet("", GetAsync).WithName("GetDistributions")
            .Produces<Distributions>().ProducesFiles(Download.Root)
            .WithSummary("Read a dataset's distributions of N, pT, η, φ and each column");
        distributions.MapGet("/plot", PlotAsync).WithName("PlotDistributions").ProducesPlots()
            .WithSummary("Plot those distributions");
    }

    private static Task<IResult> GetAsync(
        Guid id,
        Query<DistributionFileQuery> query,
        JobLookup lookup,
        DataDirectory directory,
        QueryTurn turn,
        CancellationToken token) => turn.RunAsync(Size, async () =>
        {
            var dataset = await lookup.FindAsync<DatasetRow>(id, token);
            var all = await ReadAsync(dataset, query.Value, directory, token);
            return query.Value.Format == ExportFormat.Json ? TypedResults.Ok(all) : Download.Of(
                output => DistributionHistograms.Write(dataset.Name, dataset.Warnings, all, output),
                ExportFormat.Root,
                FileName(dataset));
        });

    private static Task<IResult> PlotAsync(
        Guid id,
        Query<DistributionPlotQuery> query,
        JobLookup lookup,
        DataDirectory directory,
        QueryTurn turn,
        CancellationToken token) => turn.RunAsync(Size + QuerySize.Of(query.Value.Format), async () =>
        {
            var dataset = await lookup.FindAsync<DatasetRow>(id, token);
            var plot = DistributionPlots.Of(dataset.Name, await ReadAsync(dataset, query.Value, directory, token));
            return Download.Of(plot, query.Value.Format, FileName(dataset), token);
        });

    private static string FileName(DatasetRow dataset) => $"{Download.NameOf(dataset)}-distributions";

    private static async Task<Distributions> ReadAsync(
        DatasetRow dataset, DistributionQuery query, DataDirectory directory, CancellationToken token)
    {
        if (dataset.Status != JobStatus.Succeeded || !File.Exists(directory.Events(dataset.Id)))
        {
            throw ProblemException.Conflict("The dataset has no events, since its import has not succeeded.");
        }

        var distributions = new SampleDistributions(query.Selection, dataset.ColumnsWithValues());
        List<double> places = [.. Enumerable.Range(0, SomeBatches).Select(index => (index + 0.5) / SomeBatches)];
        async Task<long> PassAsync()
        {
            long events = 0;
            await foreach (var batch in ArrowEvents.ReadAtAsync(directory.Events(dataset.Id), places, token))
            {
                distributions.Add(batch);
                events += batch.Events;
            }

            return events;
        }

        await PassAsync();
        distributions.ChooseBins();
        return new()
        {
            Species = query.Selection.Species!,
            Events = dataset.Events!.Value,
            EventsRead = await PassAsync(),
            Items = distributions.All,
        };
    }
}
