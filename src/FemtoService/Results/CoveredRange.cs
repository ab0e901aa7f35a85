using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>The subsamples that answer a query's ranges of N and n.</summary>
internal sealed class CoveredRange
{
    private readonly List<MultiplicityEvents> _multiplicities;

    /// <summary>Refuses, with the nearest that work, a range that cuts through a pool or holds no subsample.</summary>
    public CoveredRange(RangeQuery query, List<SubsampleRow> subsamples, List<MultiplicityEvents> multiplicities)
    {
        _multiplicities = multiplicities;
        Multiplicities = Match(query.Multiplicities, subsamples.Select(row => row.Multiplicities), "Multiplicity", "N");
        Subsamples = subsamples.FindAll(row => Multiplicities.Contains(row.Multiplicities));
        if (subsamples[0].Counts is not null)
        {
            var counts = Match(query.Counts, Subsamples.Select(row => row.Counts!.Value), "Count", "n");
            Subsamples = Subsamples.FindAll(row => counts.Contains(row.Counts!.Value));
            (Multiplicities, Counts) = (new(Subsamples[0].MinMultiplicity, Subsamples[^1].MaxMultiplicity), counts);
        }

        Events = Subsamples.Sum(row => row.Events);
        EventsLeftOut = multiplicities
            .Where(entry => query.Multiplicities.Contains(entry.Multiplicity))
            .Sum(entry => entry.ByCount.Where((_, count) => query.Counts.Contains(count)).Sum()) - Events;
    }

    public List<SubsampleRow> Subsamples { get; }

    public ClosedRange Multiplicities { get; }

    /// <summary>Null unless n is held fixed too.</summary>
    public ClosedRange? Counts { get; }

    public long Events { get; }

    public long EventsLeftOut { get; }

    /// <summary>Within a pool, all events of its N count, also any that are left out.</summary>
    public double MeanMultiplicity => Subsamples.Sum(subsample =>
    {
        var pool = PoolOf(subsample);
        return subsample.Events * pool.Sum(each => (double)each.Multiplicity * each.Events) / pool.Sum(e => e.Events);
    }) / Events;

    public FixedFactors MultinomialFactors(SubsampleRow subsample) => FixedFactors.Multinomial(PoolOf(subsample));

    private (int Multiplicity, long Events)[] PoolOf(SubsampleRow subsample) =>
    [
        .. _multiplicities.Where(entry => subsample.Multiplicities.Contains(entry.Multiplicity))
            .Select(entry => (entry.Multiplicity, entry.ByCount.Sum())),
    ];

    private static ClosedRange Match(ClosedRange asked, IEnumerable<ClosedRange> subsamples, string name, string symbol)
    {
        var match = RangeMatch.Find(asked, subsamples);
        if (match is { Covered: { } covered, Cut: [] })
        {
            return covered;
        }

        var field = match.Cut is [var pool, ..] && pool.Min >= asked.Min ? $"max{name}" : $"min{name}";
        var fault = match.Cut is []
            ? "The range holds no subsample."
            : $"The range cuts through events that were pooled: {symbol} = {string.Join(" and ", match.Cut)}.";
        var nearest = match.Nearest.Select(range => $"min{name}={range.Min}&max{name}={range.Max}");
        throw ProblemException.BadRequest(field, $"{fault} Nearest ranges that work: {string.Join(" or ", nearest)}.");
    }
}

/// <summary>The events with one N, by their n.</summary>
internal sealed record MultiplicityEvents(int Multiplicity, long[] ByCount);
