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

    /// <summary>The sum has plain bins.</summary>
    public static GroupCounts Sum(IEnumerable<GroupCounts> parts) =>
        parts.Aggregate(default(GroupCounts), (sum, part) => sum?.Absorb(part) ?? part.With(each => each.Copy()))!;

    /// <summary>The same counts in the form for keeping many of them.</summary>
    public GroupCounts Compact() => With(counter => counter.Compact());

    /// <summary>The same events, with every counter changed.</summary>
    public GroupCounts With(Converter<Counter, Counter> change) =>
        this with { Counters = Array.ConvertAll(Counters, change) };

    /// <summary>The sums and totals that remain without a part of the events. The result has no bins.</summary>
    public GroupCounts TotalsWithout(GroupCounts part) => new(
        Sums - part.Sums,
        Partners - part.Partners,
        [.. Counters.Zip(part.Counters, (all, some) => new Counter([], all.Total - some.Total))]);

    private GroupCounts Absorb(GroupCounts other) => new(
        Sums + other.Sums,
        Partners + other.Partners,
        [.. Counters.Zip(other.Counters, (own, added) => own.Absorb(added))]);
}
