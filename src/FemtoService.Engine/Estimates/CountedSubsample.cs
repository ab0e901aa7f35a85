using FemtoService.Engine.Counting;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Estimates;

/// <summary>One observable's counts in a subsample, and that subsample's N-multinomial factors.</summary>
internal sealed record CountedSubsample(ObservableCounts Counts, FixedFactors Multinomial)
{
    /// <summary>The counts of its conjugate, if it adds that.</summary>
    public ObservableCounts? Conjugate { get; init; }

    public ObservableCounts[] Parts => Conjugate is null ? [Counts] : [Counts, Conjugate];

    public static CountedSubsample Of(IReadOnlyList<ObservableCounts> parts, FixedFactors multinomial) =>
        new(parts[0], multinomial) { Conjugate = parts.ElementAtOrDefault(1) };
}
