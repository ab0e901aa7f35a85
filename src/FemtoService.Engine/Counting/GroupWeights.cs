using FemtoService.Engine.Mixing.Weights;

namespace FemtoService.Engine.Counting;

/// <summary>What a run of events has beside its counters, if those hold weights.</summary>
/// <param name="Units">Those of the moments and of the counters, which are the same throughout a subsample.</param>
/// <param name="Moments">The sum for each of <see cref="WeightedTotals.Moments"/>.</param>
/// <param name="PlainSibling">The sibling counter without weights.</param>
/// <param name="PlainMixed">The number of fully mixed combinations, in range or not.</param>
internal sealed record GroupWeights(WeightUnits Units, long[] Moments, Counter PlainSibling, long PlainMixed)
{
    public double SumOf(int particles, int partners)
    {
        var moment = Array.IndexOf(WeightedTotals.Moments, (particles, partners));
        return Moments[moment] * Units.OfMoment(moment);
    }

    /// <summary>As <see cref="Counter.Absorb"/>.</summary>
    public GroupWeights Absorb(GroupWeights other) => new(
        Units,
        [.. Moments.Zip(other.Moments, (own, added) => checked(own + added))],
        PlainSibling.Absorb(other.PlainSibling),
        checked(PlainMixed + other.PlainMixed));

    /// <summary>As <see cref="GroupCounts.TotalsWithout"/>.</summary>
    public GroupWeights TotalsWithout(GroupWeights part) => new(
        Units,
        [.. Moments.Zip(part.Moments, (all, some) => all - some)],
        new Counter([], PlainSibling.Total - part.PlainSibling.Total),
        PlainMixed - part.PlainMixed);
}
