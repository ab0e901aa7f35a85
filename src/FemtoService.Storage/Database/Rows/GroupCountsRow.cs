namespace FemtoService.Storage.Database.Rows;

/// <summary>The integers that a <see cref="HistogramRow"/> was computed from. It shares that row's key.</summary>
internal sealed class GroupCountsRow
{
    public Guid AnalysisId { get; init; }

    public int Observable { get; init; }

    public int Subsample { get; init; }

    /// <summary>Each jackknife group's counts, and any product counters, by <see cref="CountsCodec"/>.</summary>
    public required byte[] Counts { get; init; }
}
