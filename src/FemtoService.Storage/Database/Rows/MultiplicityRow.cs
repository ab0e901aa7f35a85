using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database.Rows;

/// <summary>One N that occurs in an analysis, whether its events are analyzed or left out.</summary>
internal sealed class MultiplicityRow
{
    public required Guid AnalysisId { get; init; }

    public required int Multiplicity { get; init; }

    public required long Events { get; init; }

    public required bool IsLeftOut { get; init; }

    public required long[] CountDistribution { get; init; }

    /// <summary>The same for track sets 1, 2, …, which observables select for themselves.</summary>
    public required IReadOnlyList<long[]> OtherCountDistributions { get; init; }

    /// <summary>
    /// The entries of its <see cref="ClassCensus"/>. Null without mixing classes, and where an earlier version stored
    /// the row.
    /// </summary>
    public required long[]? ByClass { get; init; }

    public required CorrectionFactors Factors { get; init; }
}
