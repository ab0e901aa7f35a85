using FemtoService.Jobs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A submitted analysis. Its results are in the routes below its own.</summary>
internal sealed class Analysis(AnalysisRow row) : JobResource(row)
{
    /// <summary>The number of events behind the results; null until the events have been selected.</summary>
    /// <example>1385</example>
    public long? EventsAnalyzed { get; } = row.EventsAnalyzed;

    /// <summary>All the others: too rare for a subsample, or only filling a buffer; null until selected.</summary>
    /// <example>15</example>
    public long? EventsLeftOut { get; } = row.EventsLeftOut;

    /// <summary>Thread time spent counting so far, summed over workers, in seconds.</summary>
    /// <example>2.4</example>
    public double CountingSeconds { get; } = row.CountingSeconds;

    /// <summary>The request with all defaults filled in. It can be submitted again as it is.</summary>
    public AnalysisRequest Spec { get; } = AnalysisRequest.Of(row);
}
