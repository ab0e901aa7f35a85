using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>The subsamples that answer a request for ranges of N and n.</summary>
internal sealed class CoveredRange
{
    private readonly SampleOutline _outline;

    /// <exception cref="UnanswerableRangeException">A range cuts through a pool, or holds no subsample.</exception>
    /// <exception cref="FaultsException">The weights of its events cancel.</exception>
    public CoveredRange(SampleOutline outline, ClosedRange multiplicities, ClosedRange counts)
    {
        _outline = outline;
        Asked = (multiplicities, counts);
        Multiplicities = Match(multiplicities, outline.Subsamples.Select(each => each.Multiplicities), isOfN: true);
        Subsamples = outline.Subsamples.FindAll(each => Multiplicities.Contains(each.Multiplicities));
        if (Subsamples[0].Counts is not null)
        {
            var covered = Match(counts, Subsamples.Select(each => each.Counts!.Value), isOfN: false);
            Subsamples = Subsamples.FindAll(each => covered.Contains(each.Counts!.Value));
            Multiplicities = new(Subsamples[0].Multiplicities.Min, Subsamples[^1].Multiplicities.Max);
            Counts = covered;
        }

        var inRange = outline with { Subsamples = Subsamples };
        Events = inRange.Events;
        Weights = inRange.Weights;
        if (Weights.Cancel)
        {
            throw new FaultsException(
                "minMultiplicity", $"The events' weights sum to 0 at N = {Multiplicities}. Take a wider range.");
        }

        EventsLeftOut = outline.Multiplicities
            .Where(entry => multiplicities.Contains(entry.Multiplicity))
            .Sum(entry => entry.ByCount.Where((_, count) => counts.Contains(count)).Sum()) - Events;
    }

    /// <summary>The ranges as they were asked for, which another analysis may cover differently.</summary>
    public (ClosedRange Multiplicities, ClosedRange Counts) Asked { get; }

    public List<SubsampleSummary> Subsamples { get; }

    public ClosedRange Multiplicities { get; }

    /// <summary>The range of n; null unless the analysis holds n fixed.</summary>
    public ClosedRange? Counts { get; }

    public long Events { get; }

    public long EventsLeftOut { get; }

    public EventWeightSums Weights { get; }

    public IReadOnlyList<EventClassRange> Classes => _outline.Classes;

    /// <summary>The weighted mean N. A pool's own is the plain mean over its N's events, also any left out.</summary>
    public double MeanMultiplicity => Subsamples.Sum(subsample =>
    {
        var pool = PoolOf(subsample);
        var tracks = pool.Sum(each => (double)each.Multiplicity * each.Events);
        return subsample.Weights.Sum * tracks / pool.Sum(each => each.Events);
    }) / Weights.Sum;

    public FixedFactors MultinomialFactors(SubsampleSummary subsample) => FixedFactors.Multinomial(PoolOf(subsample));

    private static ClosedRange Match(ClosedRange asked, IEnumerable<ClosedRange> subsamples, bool isOfN)
    {
        var match = RangeMatch.Find(asked, subsamples);
        return match is { Covered: { } covered, Cut: [] }
            ? covered
            : throw new UnanswerableRangeException(asked, match, isOfN);
    }

    private (int Multiplicity, long Events)[] PoolOf(SubsampleSummary subsample) =>
    [
        .. _outline.Multiplicities.Where(entry => subsample.Multiplicities.Contains(entry.Multiplicity))
            .Select(entry => (entry.Multiplicity, entry.ByCount.Sum())),
    ];
}
