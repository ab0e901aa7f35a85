using FemtoService.Engine.Selection;
using FemtoService.Jobs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A submitted analysis. Its results are in the routes below its own.</summary>
internal sealed class Analysis(AnalysisRow row) : JobResource(row)
{
    /// <summary>The number of events behind the results; null until the events have been selected.</summary>
    /// <example>1385</example>
    public long? EventsAnalyzed { get; } = row.EventsAnalyzed;

    /// <summary>
    /// The events that pass `eventCuts`, but are not analyzed. `warnings` says why. Null until the events are selected.
    /// </summary>
    /// <example>15</example>
    public long? EventsLeftOut { get; } = row.EventsLeftOut;

    /// <summary>(ΣW)² / ΣW² of the analyzed events' weights; without any, their number.</summary>
    /// <example>1204.7</example>
    public double? EffectiveEvents { get; } = row.EffectiveEvents ?? row.EventsAnalyzed;

    /// <summary>What is left after each cut; empty until the events are selected, or if it was not recorded.</summary>
    public IReadOnlyList<CutFlowStep> CutFlow { get; } = row.CutFlow;

    /// <summary>Thread time spent counting so far, summed over workers, in seconds.</summary>
    /// <example>2.4</example>
    public double CountingSeconds { get; } = row.CountingSeconds;

    /// <summary>The request with all defaults filled in. It can be submitted again as it is.</summary>
    public AnalysisRequest Spec { get; } = AnalysisRequest.Of(row);

    /// <summary>
    /// Once it has succeeded: for each of the spec's variations, an id under which that can be read as an analysis.
    /// </summary>
    /// <example>["019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10"]</example>
    public IReadOnlyList<Guid> VariationIds { get; } = row.Status == JobStatus.Succeeded ? row.VariationIds : [];

    /// <summary>If it is such a variation, the analysis that it belongs to; otherwise null.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid? VariationOf { get; } = row.VariationOf;

    /// <summary>The datasets with their checksums, in the order of the spec.</summary>
    public IReadOnlyList<DatasetUsed> Datasets { get; } = [.. row.Datasets.Select(record => new DatasetUsed(record))];

    /// <summary>The version of the service that ran it, with its commit; null if that was not recorded.</summary>
    /// <example>0.2.0+4e1243bd22c66e76c2ba9eddc1f91394e57f9f83</example>
    public string? SoftwareVersion { get; } = row.SoftwareVersion;
}
