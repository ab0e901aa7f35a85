using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>What is known of a subsample once the events have been read, without its counts.</summary>
/// <param name="Index">Its place among the analysis's subsamples.</param>
/// <param name="Multiplicities">One N, or the lowest to the highest N of a pool.</param>
/// <param name="Counts">Its range of n; null unless the analysis holds n fixed.</param>
/// <param name="MixingClass">Null if the spec has no mixing classes.</param>
/// <param name="Events">Its analyzed events, without those that only fill a buffer.</param>
/// <param name="Factors">The moments of n over those events.</param>
internal sealed record SubsampleSummary(
    int Index,
    ClosedRange Multiplicities,
    ClosedRange? Counts,
    int? MixingClass,
    long Events,
    CorrectionFactors Factors)
{
    public EventWeightSums Weights { get; init; } = EventWeightSums.Unweighted(Events);
}

/// <summary>The events with one N, by their n. Those that are left out count too.</summary>
internal sealed record MultiplicityEvents(int Multiplicity, long[] ByCount);

/// <summary>How an analysis's events are divided, which decides the ranges of N that it can answer.</summary>
internal sealed record SampleOutline(List<SubsampleSummary> Subsamples, List<MultiplicityEvents> Multiplicities)
{
    /// <summary>The mixing classes that it is confined to; empty if it is of the whole analysis.</summary>
    public IReadOnlyList<EventClassRange> Classes { get; private init; } = [];

    public long Events => Subsamples.Sum(each => each.Events);

    public EventWeightSums Weights => Subsamples.Aggregate(default(EventWeightSums), (sum, one) => sum + one.Weights);

    /// <summary>The narrowest ranges of N that cut through no pool, ascending.</summary>
    public List<ClosedRange> Pools => RangeMatch.Merge(Subsamples.Select(each => each.Multiplicities));

    public static SampleOutline Of(SubsamplePlan plan, MultiplicityCensus census, AnalyzedCounts analyzed)
    {
        var subsamples = plan.Subsamples.Select((subsample, index) => new SubsampleSummary(
            index,
            subsample.Multiplicities,
            subsample.Counts,
            subsample.MixingClass,
            analyzed.BySubsample[index].Events,
            CorrectionFactors.Of(new FactorialMoments(analyzed.BySubsample[index])))
        {
            Weights = analyzed.Weights[index],
        });
        var multiplicities = census.Ascending.Select(
            entry => new MultiplicityEvents(entry.Multiplicity, [.. entry.BySet[0].EventsByCount]));
        return new([.. subsamples], [.. multiplicities]);
    }

    /// <summary>Whether any event of these classes and these N is analyzed.</summary>
    public bool HasEvents(ClassChoice classes, ClosedRange multiplicities) =>
        Subsamples.Exists(each => multiplicities.Overlaps(each.Multiplicities) && classes.Contains(each.MixingClass));

    /// <summary>The outline of the events in some mixing classes.</summary>
    /// <exception cref="FaultsException">None of them is analyzed.</exception>
    public SampleOutline Within(ClassChoice classes, IEnumerable<ClassCensus> census) => classes.IsAll ? this
        : !HasEvents(classes, ClosedRange.All)
            ? throw new FaultsException(ClassChoice.Field, "No analyzed events lie in these classes.")
        : new(Subsamples.FindAll(each => classes.Contains(each.MixingClass)), ClassCensus.Within(census, classes, 0))
        {
            Classes = classes.Ranges,
        };

    /// <summary>The ranges that classes really cover, without empty classes and without repeats.</summary>
    public List<ClosedRange> CoveredBy(IEnumerable<MultiplicityClass> classes) =>
    [
        .. classes.Select(range => Subsamples.FindAll(each => range.Contains(each.Multiplicities.Min)))
            .Where(within => within.Count > 0)
            .Select(within => new ClosedRange(within[0].Multiplicities.Min, within[^1].Multiplicities.Max))
            .Distinct(),
    ];
}
