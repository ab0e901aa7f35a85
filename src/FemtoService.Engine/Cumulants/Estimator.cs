using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Cumulants;

/// <summary>What a mixed term's share of a bin is multiplied by. Each is a product of the moments of n.</summary>
/// <param name="Integral">What the term's density sums to over all phase space.</param>
/// <param name="InCumulant">The scale with which the term enters κ, apart from its multiplier.</param>
/// <param name="InReference">The scale with which the term enters the reference.</param>
internal readonly record struct TermScale(double Integral, double InCumulant, double InReference = 0);

/// <summary>The one step from counts to physics, for a subsample and for each of its jackknife replicas.</summary>
/// <param name="Observable">What was counted.</param>
/// <param name="Assumed">The factors to use in place of the exact ones, if any.</param>
/// <param name="Overall">The factor to use in the reference alone, if any.</param>
internal sealed record Estimator(ObservableSpec Observable, FixedFactors? Assumed = null, OverallFactor? Overall = null)
{
    /// <summary>Whether every term of κ₃ is scaled to m₃, so that pair correlations cancel in it.</summary>
    public bool IsShape { get; init; }

    /// <summary>The densities of counts, which may hold the sibling counter alone.</summary>
    public Densities DensitiesOf(GroupCounts counts)
    {
        var bins = counts.Sibling.Length;
        var length = Vectors.Padded(bins);
        long[] Padded(Counter counter) => length == bins ? counter.Bins : [.. counter.Bins, .. new long[length - bins]];

        var padded = Array.ConvertAll(counts.Counters, Padded);
        var result = new Densities(
            LacksReference(counts) ? new long[length] : padded[0],
            Array.ConvertAll(padded, _ => new double[length]),
            new double[length],
            new double[length]);
        ScalingOf(counts).Fill(result, padded, firstBin: 0);
        return result.First(bins);
    }

    /// <summary>Reads only the sums and the totals of the counts.</summary>
    public Scaling ScalingOf(GroupCounts counts)
    {
        // Siblings with nothing to subtract would fake a signal, so they are dropped.
        var isKept = !LacksReference(counts);

        // An infinite total makes every share 0.
        double TotalOf(Counter counter) => isKept && counter.Total > 0 ? counter.Total : double.PositiveInfinity;
        return new Scaling(
            isKept ? Observable.SiblingWeight : 0,
            counts.Sums.Events,
            [.. MixedTerms(counts).Select(each => (TotalOf(each.Counter), (double)each.Term.Multiplier, each.Scale))])
        {
            InReference = Overall?.Fluctuation(counts),
        };
    }

    /// <summary>Whether there are pairs within events but no mixed combinations to compare them with.</summary>
    public bool LacksReference(GroupCounts counts) =>
        (Observable.Order == 2 ? counts.Sibling.Total : counts.Sums.Second) > 0
        && counts.Counters.Skip(1).Any(counter => counter.Total == 0);

    /// <summary>Every term after the sibling one, with its place among the terms, its counter and its scale.</summary>
    public (Term Term, int Index, Counter Counter, TermScale Scale)[] MixedTerms(GroupCounts counts)
    {
        var terms = Observable.Terms;
        var scales = Observable.Order == 3 ? TripletScales(counts.Sums) : [PairScale(counts)];
        return [.. counts.Counters.Skip(1).Select((counter, at) => (terms[at + 1], at + 1, counter, scales[at]))];
    }

    /// <summary>For ab: ⟨n⟩² and ⟨n(n−1)⟩ with one species, and ⟨n₁⟩⟨n₂⟩ and ⟨n₁n₂⟩ with two.</summary>
    private TermScale PairScale(GroupCounts counts)
    {
        var events = (double)counts.Sums.Events;
        var mixed = counts.Sums.M1 * (counts.Partners / events);
        var pairs = Assumed?.F2 * mixed ?? Observable.SiblingWeight * (double)counts.Sibling.Total / events;
        return new(mixed, InCumulant: pairs, InReference: Overall?.Value * mixed ?? pairs);
    }

    /// <summary>For aab and abc. With its multiplier of 2, abc enters κ₃ with G₃ m₁³.</summary>
    private TermScale[] TripletScales(CountSums sums)
    {
        var (m1, m2, m3) = (sums.M1, sums.M2, sums.M3);
        var cube = m1 * m1 * m1;
        if (IsShape)
        {
            return [new(m3, InCumulant: m3), new(cube, InCumulant: m3, InReference: m3)];
        }

        var aab = new TermScale(m2 * m1, InCumulant: m2 * m1);
        return Assumed is { } factors
            ? [aab, new(cube, InCumulant: factors.G3 * cube / 2, InReference: factors.F3 * cube)]
            : [aab, new(cube, InCumulant: (3 * m2 * m1 - m3) / 2, InReference: m3)];
    }
}
