using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database.Rows;

internal sealed class SubsampleRow
{
    public required Guid AnalysisId { get; init; }

    public required int Index { get; init; }

    public required int MinMultiplicity { get; init; }

    public required int MaxMultiplicity { get; init; }

    /// <summary>Null unless n is held fixed too.</summary>
    public required int? MinCount { get; init; }

    public required int? MaxCount { get; init; }

    /// <summary>Counted from 0; null without classes in vertex z.</summary>
    public required int? VertexClass { get; init; }

    /// <summary>Without those that only fill a buffer.</summary>
    public required long Events { get; init; }

    public required CorrectionFactors Factors { get; init; }

    public ClosedRange Multiplicities => new(MinMultiplicity, MaxMultiplicity);

    public ClosedRange? Counts => (MinCount, MaxCount) is ({ } min, { } max) ? new(min, max) : null;
}
