using FemtoService.Engine.Checks;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>An analysis of events in memory, on the calling thread. It gives the service's numbers.</summary>
public sealed class CumulantAnalysis
{
    private readonly CountedSample _sample;
    private readonly SampleOutline _outline;
    private readonly ReferenceKind? _reference;
    private readonly Lazy<List<string>> _warnings;

    private CumulantAnalysis(CountedSample sample, SampleOutline outline, ReferenceKind? reference = null)
    {
        _sample = sample;
        _reference = reference;
        _outline = outline;
        _warnings = new(sample.Warnings);
    }

    /// <summary>The number of events behind the results.</summary>
    public long EventsAnalyzed => _outline.Events;

    /// <summary>The events that pass their cuts, but are in no result. The warnings say why.</summary>
    public long EventsLeftOut => _outline.Multiplicities.Sum(each => each.ByCount.Sum()) - EventsAnalyzed;

    /// <summary>The events and tracks that are left after each cut.</summary>
    public IReadOnlyList<CutFlowStep> CutFlow => _sample.Flow;

    /// <summary>The narrowest ranges of N that can be asked for, ascending. Rare N are pooled.</summary>
    public IReadOnlyList<MultiplicityClass> Multiplicities =>
        _outline.Pools.ConvertAll(range => new MultiplicityClass { Min = range.Min, Max = range.Max });

    /// <summary>What to check before trusting the numbers.</summary>
    public IReadOnlyList<string> Warnings => _warnings.Value;

    /// <summary>Reads the events once, and counts every observable.</summary>
    /// <param name="events">In the order in which they are to be mixed.</param>
    /// <param name="spec">By default, pairs and triplets of positive pions.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The spec or an event is at fault, or the events are too few.</exception>
    public static CumulantAnalysis Run(
        IEnumerable<Collision> events, AnalysisSpec? spec = null, CancellationToken cancellationToken = default)
    {
        spec ??= new();
        RequireNoFaults(spec.Check, nameof(spec));
        var batches = CollisionBatches.Of(events, spec);
        var sample = AsArgument(
            nameof(events), () => new CountedSample(batches, spec, double.MaxValue, cancellationToken));
        var why = PlanWarnings.NoSubsample(sample.Plan, sample.Spec) ?? WeightWarnings.NoAverage(sample.Outline);
        return why is null ? new(sample, sample.Outline) : throw new ArgumentException(why, nameof(events));
    }

    /// <summary>The same analysis with only some of its mixing classes. Nothing is counted again.</summary>
    /// <param name="eventClasses">Columns with their classes, counted from 0, as in "centrality:0-1,psi:3".</param>
    /// <exception cref="ArgumentException">The spec has no such classes, or they hold no analyzed event.</exception>
    public CumulantAnalysis InClasses(string eventClasses)
    {
        var outline = AsArgument(nameof(eventClasses), () =>
            _sample.Outline.Within(ClassChoice.Parse(eventClasses, _sample.Spec.Mixing), _sample.ByClass));
        return new(_sample, outline, _reference);
    }

    /// <summary>The same analysis with another reference for K and the radii. Nothing is counted again.</summary>
    /// <param name="reference">Only an observable with a wave function takes the siblings.</param>
    public CumulantAnalysis Against(ReferenceKind reference) => new(_sample, _outline, reference);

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

    /// <summary>
    /// Fits a model in each range of N and each slice. A fit that fails keeps its row, with the reason.
    /// </summary>
    /// <param name="observable">Its name in the spec.</param>
    /// <param name="fit">The model and its range in Q. By default a Gaussian over the whole axis.</param>
    /// <param name="ranges">
    /// By default the spec's classes, or up to four ranges with about equal numbers of pairs.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The model does not suit the observable, or a range splits a pool.
    /// </exception>
    public IReadOnlyList<RadiiItem> Radii(
        string observable,
        FitSpec? fit = null,
        IEnumerable<MultiplicityClass>? ranges = null,
        CancellationToken cancellationToken = default)
    {
        var spec = _sample.Spec;
        var index = IndexOf(observable);
        fit ??= new();
        fit = fit with { Reference = fit.Reference ?? _reference };
        RequireNoFaults(fit.Check, nameof(fit));
        RequireNoFaults(_ => Fitter.For(fit, spec, spec.Observables[index], new()), nameof(fit));

        var asked = ranges?.Select(ClosedRange.Of) ?? DefaultRanges.For(spec, _outline);
        var covered = asked.Select(range => Covered(range, nameof(ranges))).ToList();
        var table = new RadiiTable(fit, spec, spec.Observables[index], new());
        IEnumerable<RadiiItem> Rows(CoveredRange range) =>
            table.Fit(range, _sample.ToFit(index, range), complete: fitted => fitted, cancellationToken);

        return [.. covered.SelectMany(Rows)];
    }

    private static void RequireNoFaults(Action<Faults> check, string parameter) => AsArgument(parameter, () =>
    {
        Faults.ThrowIfAny(check);
        return true;
    });

    /// <summary>Blames any fault on a parameter.</summary>
    private static T AsArgument<T>(string parameter, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (FaultsException faults)
        {
            throw new ArgumentException(faults.Message, parameter);
        }
    }


    private BinnedResult Result(
        string observable,
        MultiplicityClass? range,
        bool siblingsOnly,
        Func<CumulantSpectrum, (double?[] Values, double?[] Errors)> pick)
    {
        var index = IndexOf(observable);
        var estimation = _sample.DefaultFor(index);
        if (siblingsOnly)
        {
            estimation = Estimation.OfDensity(estimation.Observable);
        }
        else if (!estimation.Observable.HasCumulant)
        {
            throw new ArgumentException("This observable has no cumulant. Read its Density.", nameof(observable));
        }
        else if (_reference is { } reference)
        {
            estimation = estimation with { Reference = reference };
            RequireNoFaults(faults => estimation.CheckReference(_sample.Spec, faults), nameof(observable));
        }

        var covered = Covered(ClosedRange.Of(range ?? new()), nameof(range));
        var spectrum = estimation.Spectrum(_sample.Subsamples(index, covered));
        var (values, errors) = pick(spectrum);
        return new BinnedResult(covered, estimation.Binning().Edges, values, errors);
    }

    private int IndexOf(string observable) => _sample.Spec.IndexOf(observable) is >= 0 and var index
        ? index
        : throw new ArgumentException(
            $"Must be one of: {string.Join(", ", _sample.Spec.Observables.Select(each => each.Name))}.",
            nameof(observable));

    private CoveredRange Covered(ClosedRange range, string parameter)
    {
        try
        {
            return new CoveredRange(_outline, range, ClosedRange.All);
        }
        catch (UnanswerableRangeException refusal)
        {
            throw new ArgumentException(refusal.Describe(nearest => $"{nearest}"), parameter);
        }
        catch (FaultsException faults)
        {
            throw new ArgumentException(faults.Found[0].Message, parameter);
        }
    }
}
