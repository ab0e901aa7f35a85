using System.Diagnostics;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>All that one observable needs from a run of events. Being integers, these add up in any order.</summary>
/// <param name="Sums">The events and their sums over n, the number of the observable's particles.</param>
/// <param name="Partners">The sum of the number of partners; with one species, the sum of n again.</param>
/// <param name="Counters">One for each of the observable's terms, in their order.</param>
internal sealed record GroupCounts(CountSums Sums, long Partners, params Counter[] Counters)
{
    /// <summary>The combinations within events.</summary>
    public Counter Sibling => Counters[0];

    /// <summary>For triplets of two species, the sum of n times the number of partners; otherwise 0.</summary>
    public long PairsWithPartners { get; init; }

    /// <summary>Null unless the counters hold weights.</summary>
    public GroupWeights? Weights { get; init; }

    /// <summary>The sibling counter without weights.</summary>
    public Counter PlainSibling => Weights?.PlainSibling ?? Sibling;

    /// <summary>The sum of the events' weights.</summary>
    public double EventWeight => SumOf(particles: 0, partners: 0);

    public double MeanEventWeight => EventWeight / Sums.Events;

    /// <summary>The weight that one sibling count stands for.</summary>
    public double SiblingUnit => Weights?.Units.OfTerm(0) ?? 1;

    /// <summary>The summed weight of all ordered sets of that many particles and partners within an event.</summary>
    public double SumOf(int particles, int partners) => (particles, partners) switch
    {
        _ when Weights is not null => Weights.SumOf(particles, partners),
        (0, 0) => Sums.Events,
        (1, 0) => Sums.First,
        (2, 0) => Sums.Second,
        (3, 0) => Sums.Third,
        (0, 1) => Partners,
        (1, 1) => PairsWithPartners,
        _ => throw new UnreachableException(),
    };

    /// <summary>The sum has plain bins.</summary>
    public static GroupCounts Sum(IEnumerable<GroupCounts> parts) =>
        parts.Aggregate(default(GroupCounts), (sum, part) => sum?.Absorb(part) ?? part.With(each => each.Copy()))!;

    /// <summary>The same counts in the form for keeping many of them.</summary>
    public GroupCounts Compact() => With(counter => counter.Compact());

    /// <summary>The same events, with every counter changed.</summary>
    public GroupCounts With(Converter<Counter, Counter> change) => this with
    {
        Counters = Array.ConvertAll(Counters, change),
        Weights = Weights?.With(change),
    };

    /// <summary>The counters that one kind of reference needs, in the places of the terms.</summary>
    public GroupCounts For(ReferenceKind reference) => Weights is not { StandIns: [_, ..] standIns } ? this : this with
    {
        Counters = reference == ReferenceKind.Siblings ? [Sibling, .. standIns] : Counters,
        Weights = Weights with { StandIns = [] },
    };

    /// <summary>The sums and totals that remain without a part of the events. The result has no bins.</summary>
    public GroupCounts TotalsWithout(GroupCounts part) => new(
        Sums - part.Sums,
        Partners - part.Partners,
        [.. Counters.Zip(part.Counters, (all, some) => new Counter([], all.Total - some.Total))])
    {
        PairsWithPartners = PairsWithPartners - part.PairsWithPartners,
        Weights = Weights?.TotalsWithout(part.Weights!),
    };

    private GroupCounts Absorb(GroupCounts other) => new(
        Sums + other.Sums,
        Partners + other.Partners,
        [.. Counters.Zip(other.Counters, (own, added) => own.Absorb(added))])
    {
        PairsWithPartners = PairsWithPartners + other.PairsWithPartners,
        Weights = Weights?.Absorb(other.Weights!),
    };
}
