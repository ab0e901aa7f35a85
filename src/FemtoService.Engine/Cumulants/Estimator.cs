using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Cumulants;

/// <summary>What a mixed term's share of a bin is multiplied by. Each is a product of the moments of n.</summary>
/// <param name="Integral">What the term's density sums to over all phase space.</param>
/// <param name="InCumulant">The scale with which the term enters κ, apart from its multiplier.</param>
/// <param name="InReference">The scale with which the term enters the reference.</param>
internal readonly record struct TermScale(double Integral, double InCumulant, double InReference = 0)
{
    public TermScale Times(double factor) => new(factor * Integral, factor * InCumulant, factor * InReference);
}

/// <summary>
/// The one step from counts to physics, for a subsample and for each of its jackknife replicas. Its densities are per
/// event, and so still hold the mean weight of the events. That cancels in K, and an average divides by its own.
/// </summary>
/// <param name="Observable">What was counted.</param>
/// <param name="Assumed">The factors to use in place of the exact ones, if any.</param>
/// <param name="Overall">The factor to use in the reference alone, if any.</param>
internal sealed record Estimator(ObservableSpec Observable, FixedFactors? Assumed = null, OverallFactor? Overall = null)
{
    /// <summary>Whether every term is scaled to the siblings' integral, so that lower orders cancel in κ.</summary>
    public bool IsShape { get; init; }

    /// <summary>With the siblings for a reference, every term has their integral, and none is really mixed.</summary>
    public ReferenceKind Reference { get; init; }

    /// <summary>The densities of counts, which may hold the sibling counter alone.</summary>
    public Densities DensitiesOf(GroupCounts counts)
    {
        var bins = counts.Sibling.Length;
        var length = Vectors.Padded(bins);
        long[] Padded(Counter counter) => length == bins ? counter.Bins : [.. counter.Bins, .. new long[length - bins]];

        var padded = Array.ConvertAll(counts.Counters, Padded);
        var result = new Densities(
            LacksReference(counts) ? new long[length] : Padded(counts.PlainSibling),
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
        double TotalOf(Counter counter) => isKept && counter.Total != 0 ? counter.Total : double.PositiveInfinity;
        var weight = counts.MeanEventWeight;
        var mixed = MixedTerms(counts)
            .Select(each => (TotalOf(each.Counter), (double)each.Term.Multiplier, each.Scale.Times(weight)));
        return new Scaling(isKept ? Observable.SiblingWeight * counts.SiblingUnit : 0, counts.Sums.Events, [.. mixed])
        {
            InReference = Overall?.Fluctuation(counts),
        };
    }

    /// <summary>
    /// Whether there are pairs within events, but a term that is needed has no mixed combination. Weights that cancel
    /// have the same effect.
    /// </summary>
    public bool LacksReference(GroupCounts counts)
    {
        if (counts is { EventWeight: 0, Counters.Length: > 1 })
        {
            return true;
        }

        if (!counts.Counters.Skip(1).Any(counter => counter.Total == 0))
        {
            return false;
        }

        // A partly mixed term is empty by right if no event has enough tracks for it.
        var needed = Observable.Terms.Zip(counts.Counters).Skip(1).SkipLast(1)
            .Where(each => Integral(each.First, counts) != 0).Select(each => each.Second).ToList();
        return needed.Exists(counter => counter.Total == 0)
            || (counts.Counters[^1].Total == 0 && (needed.Count > 0 || counts.Sibling.Total != 0));
    }

    /// <summary>Every term after the sibling one, with its place among the terms, its counter and its scale.</summary>
    public (Term Term, int Index, Counter Counter, TermScale Scale)[] MixedTerms(GroupCounts counts)
    {
        var terms = Observable.Terms;
        var scales = Reference == ReferenceKind.Siblings ? SiblingScales(counts)
            : Observable.Order > 2 ? HigherScales(counts)
            : [PairScale(counts)];
        return [.. counts.Counters.Skip(1).Select((counter, at) => (terms[at + 1], at + 1, counter, scales[at]))];
    }

    /// <summary>The mean weight of all ordered sets of that many particles and partners in an event.</summary>
    private static double Moment(GroupCounts counts, int particles, int partners) =>
        Mean(counts.SumOf(particles, partners), counts);

    private static double Mean(double sum, GroupCounts counts) =>
        counts.EventWeight == 0 ? 0 : sum / counts.EventWeight;

    /// <summary>What a mixed term's density sums to: the product of a moment for each of its events.</summary>
    private static double Integral(Term term, GroupCounts counts) =>
        term.ByEvent.Aggregate(1.0, (product, own) => product * Moment(counts, own.Particles, own.Partners));

    /// <summary>The highest moment, such as m₄.</summary>
    private double SiblingIntegral(GroupCounts counts) =>
        Mean(Observable.SiblingWeight * counts.SiblingUnit * counts.Sibling.Total, counts);

    private TermScale[] SiblingScales(GroupCounts counts)
    {
        var siblings = SiblingIntegral(counts);
        var partlyMixed = Enumerable.Repeat(new TermScale(siblings, InCumulant: siblings), Observable.Terms.Count - 2);
        return [.. partlyMixed, new(siblings, InCumulant: siblings, InReference: siblings)];
    }

    /// <summary>For ab: ⟨n⟩² and ⟨n(n−1)⟩ with one species, and ⟨n₁⟩⟨n₂⟩ and ⟨n₁n₂⟩ with two.</summary>
    private TermScale PairScale(GroupCounts counts)
    {
        var mixed = Moment(counts, particles: 1, partners: 0) * Moment(counts, particles: 0, partners: 1);
        var pairs = Assumed?.F2 * mixed ?? SiblingIntegral(counts);
        return new(mixed, InCumulant: pairs, InReference: Overall?.Value * mixed ?? pairs);
    }

    /// <summary>
    /// Beyond pairs. The fully mixed term takes the scale that makes κ sum to zero, which is G₃ m₁³ or −G₄ m₁⁴ together
    /// with its multiplier.
    /// </summary>
    private TermScale[] HigherScales(GroupCounts counts)
    {
        var siblings = SiblingIntegral(counts);
        List<TermScale> scales = [];
        var sum = siblings;
        foreach (var term in Observable.Terms.Skip(1).SkipLast(1))
        {
            var integral = IsShape ? siblings : Integral(term, counts);
            scales.Add(new(integral, InCumulant: integral));
            sum += term.Multiplier * integral;
        }

        var last = Observable.Terms[^1];
        var mixed = Integral(last, counts);
        var (inCumulant, inReference) = (Assumed, Observable.Order) switch
        {
            ({ } factors, 3) => (factors.G3 * mixed / last.Multiplier, factors.F3 * mixed),
            ({ } factors, _) => (-factors.G4 * mixed / last.Multiplier, factors.F4 * mixed),
            _ => (IsShape ? siblings : -sum / last.Multiplier, siblings),
        };
        return [.. scales, new(mixed, inCumulant, inReference)];
    }
}
