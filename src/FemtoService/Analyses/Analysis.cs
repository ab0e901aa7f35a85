using FemtoService.Jobs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A submitted analysis. Its results are under its factors, subsamples and cumulants routes.</summary>
internal sealed class Analysis(AnalysisRow row) : JobResource(row)
{
    /// <summary>The number of events in subsamples; null until the events have been selected.</summary>
    /// <example>1385</example>
    public long? EventsAnalyzed { get; } = row.EventsAnalyzed;

    /// <summary>The number of events whose N is too rare for any subsample; null until selected.</summary>
    /// <example>15</example>
    public long? EventsLeftOut { get; } = row.EventsLeftOut;

    /// <summary>Thread time spent counting so far, summed over workers, in seconds.</summary>
    /// <example>2.4</example>
    public double CountingSeconds { get; } = row.CountingSeconds;

    /// <summary>The request with all defaults filled in. It can be submitted again as it is.</summary>
    public AnalysisRequest Spec { get; } = AnalysisRequest.Of(row);
}
