using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>An analysis of events in memory, on the calling thread. It gives the service's numbers.</summary>
public sealed class CumulantAnalysis
{
    private readonly CountedSample _sample;

    private CumulantAnalysis(CountedSample sample) => _sample = sample;

    /// <summary>The number of events behind the results.</summary>
    public long EventsAnalyzed => _sample.Plan.EventsAnalyzed;

    /// <summary>All the others: too rare for a subsample, or only filling a buffer.</summary>
    public long EventsLeftOut => _sample.Plan.EventsLeftOut;

    /// <summary>The narrowest ranges of N that can be asked for, ascending. Rare N are pooled.</summary>
    public IReadOnlyList<MultiplicityClass> Multiplicities =>
    [
        .. _sample.Plan.Subsamples.Select(each => each.Multiplicities).Distinct()
            .Select(range => new MultiplicityClass { Min = range.Min, Max = range.Max }),
    ];

    /// <summary>Reads the events once, and counts every observable.</summary>
    /// <param name="events">In the order in which they are to be mixed.</param>
    /// <param name="spec">By default, pairs and triplets of positive pions.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The spec or a momentum is at fault, or the events are too few.</exception>
    public static CumulantAnalysis Run(
        IEnumerable<Collision> events, AnalysisSpec? spec = null, CancellationToken cancellationToken = default)
    {
        var faults = new Faults();
        (spec ??= new()).Check(faults);
        if (faults.Found.Count > 0)
        {
            throw new ArgumentException(Faults.Describe(faults.Found), nameof(spec));
        }

        var sample = new CountedSample(Batches(events), spec, double.MaxValue, cancellationToken);
        return sample.Counts.Count > 0 ? new(sample) : throw new ArgumentException(
            sample.Plan.EventsInNoClass == sample.Plan.EventsLeftOut && spec.Mixing.VertexZ is not null
                ? "No event has a VertexZ within the mixing classes."
                : $"No subsample has {spec.Mixing.MinEvents} events, and more than its buffer if it has one.",
            nameof(events));
    }

    /// <summary>K = κ / reference, which is 0 without correlations.</summary>
    /// <param name="observable">Its name in the spec.</param>
    /// <param name="range">The N to average over; by default all. It may not cut through a pool.</param>
    public BinnedResult Normalized(string observable, MultiplicityClass? range = null) =>
        Result(observable, range, siblingsOnly: false, spectrum => (spectrum.Normalized, spectrum.NormalizedError));

    /// <summary>The internal cumulant κ, per event and per bin.</summary>
    /// <inheritdoc cref="Normalized" path="/param"/>
    public BinnedResult Cumulant(string observable, MultiplicityClass? range = null) =>
        Result(observable, range, siblingsOnly: false, spectrum => ([.. spectrum.Cumulant], spectrum.CumulantError));

    /// <summary>The density within events, per event and per bin.</summary>
    /// <inheritdoc cref="Normalized" path="/param"/>
    public BinnedResult Density(string observable, MultiplicityClass? range = null) =>
        Result(observable, range, siblingsOnly: true, spectrum => ([.. spectrum.Sibling], spectrum.CumulantError));

    private static IEnumerable<EventBatch> Batches(IEnumerable<Collision> events)
    {
        var batch = new EventBatch();
        foreach (var (index, collision) in events.Index())
        {
            foreach (var (px, py, pz, pdg) in collision.Particles)
            {
                if (!double.IsFinite(px * px + py * py + pz * pz))
                {
                    throw new ArgumentException($"Event {index} has a momentum that is not finite.", nameof(events));
                }

                batch.AddTrack(new Momentum(px, py, pz), pdg);
            }

            batch.EndEvent(collision.VertexZ ?? double.NaN);
            if (batch.IsFull)
            {
                yield return batch;
                batch.Clear();
            }
        }

        yield return batch;
    }

    private BinnedResult Result(
        string observable,
        MultiplicityClass? range,
        bool siblingsOnly,
        Func<CumulantSpectrum, (double?[] Values, double?[] Errors)> pick)
    {
        var names = _sample.Spec.Observables.Select(each => each.Name).ToList();
        var index = names.IndexOf(observable) is >= 0 and var found
            ? found
            : throw new ArgumentException($"Must be one of: {string.Join(", ", names)}.", nameof(observable));
        var estimation = _sample.DefaultFor(index);
        if (siblingsOnly)
        {
            estimation = Estimation.OfDensity(estimation.Observable);
        }
        else if (!estimation.Observable.HasCumulant)
        {
            throw new ArgumentException("Has a density but no cumulant.", nameof(observable));
        }

        var spectrum = estimation.Spectrum(_sample.Subsamples(index, Covered(range ?? new())));
        var (values, errors) = pick(spectrum);
        return new BinnedResult(spectrum.Events, estimation.Binning().Edges, values, errors);
    }

    private ClosedRange Covered(MultiplicityClass range)
    {
        var asked = new ClosedRange(range.Min, range.Max ?? int.MaxValue);
        var match = RangeMatch.Find(asked, _sample.Plan.Subsamples.Select(each => each.Multiplicities));
        return match is { Covered: { } covered, Cut: [] } ? covered : throw new ArgumentException(
            $"Cuts through a pool or holds no subsample. Nearest that work: {string.Join(" or ", match.Nearest)}.",
            nameof(range));
    }
}
