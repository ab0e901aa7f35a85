using FemtoService.Engine.Counting;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Estimates;

/// <summary>One observable's counts in a subsample, and that subsample's N-multinomial factors.</summary>
internal sealed record CountedSubsample(ObservableCounts Counts, FixedFactors Multinomial);
