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

    public static GroupCounts Sum(IEnumerable<GroupCounts> parts) =>
        parts.Aggregate(default(GroupCounts), (sum, part) => sum?.Plus(1, part, into: sum) ?? part.Copy())!;

    public GroupCounts Copy() => With(counter => counter.Copy());

    /// <summary>The same events, with every counter changed.</summary>
    public GroupCounts With(Converter<Counter, Counter> change) =>
        this with { Counters = Array.ConvertAll(Counters, change) };

    /// <summary>These counts less a part of them. The result overwrites the bins of <paramref name="into"/>.</summary>
    public GroupCounts Without(GroupCounts part, GroupCounts into) => Plus(-1, part, into);

    private GroupCounts Plus(int sign, GroupCounts other, GroupCounts into)
    {
        var counters = new Counter[Counters.Length];
        for (var term = 0; term < counters.Length; term++)
        {
            counters[term] = Counters[term].Plus(sign, other.Counters[term], into.Counters[term]);
        }

        return new(sign > 0 ? Sums + other.Sums : Sums - other.Sums, Partners + sign * other.Partners, counters);
    }
}
