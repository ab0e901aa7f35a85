using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database.Rows;

internal sealed class SubsampleRow
{
    public required Guid AnalysisId { get; init; }

    public required int Index { get; init; }

    public required int MinMultiplicity { get; init; }

    public required int MaxMultiplicity { get; init; }

    /// <summary>The lowest n; null unless the analysis holds n fixed.</summary>
    public required int? MinCount { get; init; }

    public required int? MaxCount { get; init; }

    /// <summary>Counted from 0, row-major over the columns with classes; null without any.</summary>
    public required int? MixingClass { get; init; }

    /// <summary>The analyzed events, without those that only fill a buffer.</summary>
    public required long Events { get; init; }

    /// <summary>The sum of their weights. This and the next are null where an earlier version stored the row.</summary>
    public required double? WeightSum { get; init; }

    public required double? WeightSquareSum { get; init; }

    public required CorrectionFactors Factors { get; init; }

    public ClosedRange Multiplicities => new(MinMultiplicity, MaxMultiplicity);

    public static SubsampleRow From(Guid analysisId, SubsampleSummary summary) => new()
    {
        AnalysisId = analysisId,
        Index = summary.Index,
        MinMultiplicity = summary.Multiplicities.Min,
        MaxMultiplicity = summary.Multiplicities.Max,
        MinCount = summary.Counts?.Min,
        MaxCount = summary.Counts?.Max,
        MixingClass = summary.MixingClass,
        Events = summary.Events,
        WeightSum = summary.Weights.Sum,
        WeightSquareSum = summary.Weights.OfSquares,
        Factors = summary.Factors,
    };

    public SubsampleSummary ToSummary() => new(
        Index,
        Multiplicities,
        (MinCount, MaxCount) is ({ } min, { } max) ? new(min, max) : null,
        MixingClass,
        Events,
        Factors)
    {
        Weights = new(WeightSum ?? Events, WeightSquareSum ?? Events),
    };
}
