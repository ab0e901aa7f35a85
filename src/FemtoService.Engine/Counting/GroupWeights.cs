using FemtoService.Engine.Mixing.Weights;

namespace FemtoService.Engine.Counting;

/// <summary>What a run of events has beside its counters, if those hold weights.</summary>
/// <param name="Units">Those of the moments and of the counters, which are the same throughout a subsample.</param>
/// <param name="Moments">The sum for each of <see cref="WeightedTotals.Moments"/>.</param>
/// <param name="PlainSibling">The sibling counter without weights.</param>
/// <param name="PlainMixed">The number of fully mixed combinations, in range or not.</param>
internal sealed record GroupWeights(WeightUnits Units, long[] Moments, Counter PlainSibling, long PlainMixed)
{
    /// <summary>
    /// With a wave function: for each mixed term, what stands in for it when the siblings are their own reference. The
    /// last is the siblings without the wave function. Triplets have before it the mean weight of their three pairs.
    /// </summary>
    public Counter[] StandIns { get; init; } = [];

    /// <summary>The same sums, with every counter changed.</summary>
    public GroupWeights With(Converter<Counter, Counter> change) =>
        this with { PlainSibling = change(PlainSibling), StandIns = Array.ConvertAll(StandIns, change) };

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
        checked(PlainMixed + other.PlainMixed))
    {
        StandIns = [.. StandIns.Zip(other.StandIns, (own, added) => own.Absorb(added))],
    };

    /// <summary>As <see cref="GroupCounts.TotalsWithout"/>.</summary>
    public GroupWeights TotalsWithout(GroupWeights part) => new(
        Units,
        [.. Moments.Zip(part.Moments, (all, some) => all - some)],
        new Counter([], PlainSibling.Total - part.PlainSibling.Total),
        PlainMixed - part.PlainMixed);
}
