using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Estimates;

/// <summary>
/// One way to turn an observable's counts into results. Subsamples may be enumerated more than once, so that a caller
/// can decode them one at a time.
/// </summary>
internal sealed record Estimation(ObservableSpec Observable, ErrorMethod Errors)
{
    public Correction Correction { get; init; } = Correction.Exact;

    public ReferenceKind Reference { get; init; }

    /// <summary>Which bins to keep or merge. Product-counter errors cannot be merged.</summary>
    public BinChoice Bins { get; init; } = new();

    /// <summary>Whether to leave out the mixed counters, which gives the sibling density with its errors.</summary>
    public bool SiblingsOnly { get; init; }

    /// <summary>The estimation that is stored, and served unless a query asks for another.</summary>
    public static Estimation Default(ObservableSpec observable, MixingSpec mixing) => new(
        observable,
        mixing.Scheme == MixingScheme.Buffer && observable.HasCumulant
            ? ErrorMethod.ProductCounters
            : ErrorMethod.Jackknife)
    {
        Reference = observable.HasCumulant ? mixing.DefaultReference : ReferenceKind.Mixed,
    };

    /// <summary>Siblings of different events are independent, so the jackknife holds with a buffer too.</summary>
    public static Estimation OfDensity(ObservableSpec observable) =>
        new(observable, ErrorMethod.Jackknife) { SiblingsOnly = true };

    /// <summary>Finds the errors and corrections that this observable of this analysis cannot give.</summary>
    public void Check(AnalysisSpec spec, Faults faults)
    {
        faults.Require(
            Errors != ErrorMethod.Jackknife || spec.Mixing.Scheme != MixingScheme.Buffer,
            "errors",
            "The jackknife needs ring mixing. Allowed with a buffer: productCounters, traditional, poisson.");
        faults.Require(
            Errors == ErrorMethod.Jackknife || !spec.SumsWeights(Observable),
            "errors",
            $"With {(spec.Weighs(Observable) ? "weights" : "a wave function")}, only jackknife is allowed.");
        CheckReference(spec, faults);

        faults.Require(
            Errors is ErrorMethod.Jackknife or ErrorMethod.Poisson
                || spec.ProductCounters
                || spec.SumsWeights(Observable),
            "errors",
            Observable.TakesProductCounters
                ? "Needs an analysis whose spec has productCounters: true. Allowed for this one: jackknife, poisson."
                : $"Product counters do not apply to {Observable.Kind}. Allowed: jackknife, poisson.");
        faults.Require(
            Errors != ErrorMethod.Traditional || Observable.Order == 2 || !Observable.TakesProductCounters,
            "errors",
            "'traditional' is defined only for pairs. For triplets, the paper's errors are 'productCounters'.");
        faults.Require(
            Correction != Correction.Overall || Observable.Order == 2,
            "correction",
            "'overall' is defined only for pairs. Allowed in higher orders: exact, shape, poisson, multinomial.");
        faults.Require(
            Bins.Rebin == 1 || Errors == ErrorMethod.Jackknife,
            "rebin",
            "Bins can be merged only with jackknife errors, which need ring mixing.");
    }

    public void CheckReference(AnalysisSpec spec, Faults faults)
    {
        var isSiblings = Reference == ReferenceKind.Siblings;
        faults.Require(
            isSiblings || spec.Mixing.Scheme != MixingScheme.None,
            "reference",
            "No events were mixed, as the analysis has the mixing.scheme none. Allowed: siblings.");
        faults.Require(
            !isSiblings || Observable.WaveFunction is not null,
            "reference",
            "'siblings' needs an observable with a waveFunction, or K would be 0. Allowed for this one: mixed.");
        faults.Require(
            !isSiblings || Correction is Correction.Exact or Correction.Shape,
            "correction",
            "The siblings need no correction factors as a reference. Allowed: exact and shape, which are the same.");
    }

    public Rebinning Binning() => new(Observable, Bins);

    /// <summary>The edges of the variable's own axes once their bins are merged, whatever the projection.</summary>
    public double[][] VariableEdges() =>
        new Rebinning(Observable, Bins with { Projection = null }).Edges[^Observable.Variable.Axes.Count..];

    public CumulantSpectrum Spectrum(IEnumerable<CountedSubsample> subsamples) =>
        Average(Prepare(subsamples).Select(part => Estimate(part.Counts, part.Estimator)));

    public CumulantSpectrum Average(IEnumerable<SubsampleEstimate> estimates)
    {
        var average = new RangeAverage(Observable.Terms, weightsFluctuate: Errors == ErrorMethod.Jackknife);
        foreach (var estimate in estimates)
        {
            average.Add(estimate);
        }

        return average.Spectrum() with { ReferenceKind = Reference };
    }

    /// <summary>The jackknife's covariances between bins.</summary>
    public CovarianceMatrices Covariances(IEnumerable<CountedSubsample> subsamples)
    {
        var spectrum = Spectrum(subsamples);
        return CovarianceMatrices.Of(Deviations(subsamples, spectrum, [], spectrum.Cumulant.Length), spectrum);
    }

    /// <summary>
    /// The deviations that make up a spectrum's jackknife errors, each valid until the next. Each subsample has those
    /// of its groups, and then that of its weight, which spans all bins.
    /// </summary>
    /// <param name="subsamples">The counts that gave the spectrum.</param>
    /// <param name="spectrum">Their average.</param>
    /// <param name="followed">The terms whose densities are wanted besides κ and the reference.</param>
    /// <param name="binsAtOnce">As for <see cref="Jackknife.Deviations"/>.</param>
    public IEnumerable<Deviation> Deviations(
        IEnumerable<CountedSubsample> subsamples, CumulantSpectrum spectrum, Term[] followed, int binsAtOnce)
    {
        var places = Array.ConvertAll(followed, Observable.Terms.ToList().IndexOf);
        foreach (var (counts, estimator) in Prepare(subsamples))
        {
            var total = counts.Total();
            var share = (double)total.Sums.Events / spectrum.Events;
            foreach (var deviation in Jackknife.Deviations(counts.Groups, total, estimator, places, binsAtOnce))
            {
                if (total.Weights is not null)
                {
                    deviation.DivideByWeight(spectrum, places);
                }

                yield return deviation.Scaled(share * share);
            }

            var own = estimator.DensitiesOf(total);
            var ofWeight = new Deviation(share / spectrum.Events, own.Cumulant, own.Reference)
            {
                Followed = Array.ConvertAll(places, at => own.ByTerm[at]),
                MeanEventWeight = total.MeanEventWeight,
            };
            ofWeight.DivideByWeight(spectrum, places);
            yield return ofWeight;
        }
    }

    /// <summary>For a correction that needs only the subsample's own counts.</summary>
    public SubsampleEstimate Estimate(ObservableCounts counts) =>
        Prepare([new(counts, Multinomial: default)]).Select(part => Estimate(part.Counts, part.Estimator)).Single();

    public SubsampleEstimate Estimate(ObservableCounts counts, Estimator estimator)
    {
        var total = counts.Total();
        var densities = estimator.DensitiesOf(total);
        var errors = BinCovariances.Zero(densities.Sibling.Length);
        var ofWeight = total.Weights is null ? null : new WeightCovariances(densities.Sibling.Length);
        if (Errors == ErrorMethod.Jackknife)
        {
            foreach (var deviation in Jackknife.Deviations(counts.Groups, total, estimator, [], Jackknife.BinsAtOnce))
            {
                errors.Add(deviation);
                ofWeight?.Add(deviation);
            }
        }
        else if (!estimator.LacksReference(total))
        {
            errors = Errors == ErrorMethod.Poisson
                ? PoissonErrors.Of(total, estimator)
                : ProductCounterErrors.Of(total, counts.Products!, estimator, Errors == ErrorMethod.Traditional);
        }

        return new SubsampleEstimate(total.Sums.Events, densities, errors)
        {
            Totals = (
                total.PlainSibling.Total,
                total.Weights?.PlainMixed ?? total.Counters[^1].Total,
                total.SiblingUnit * total.Sibling.Total),
            Groups = counts.Groups.Count,
            MeanEventWeight = total.MeanEventWeight,
            WeightErrors = ofWeight,
        };
    }

    private IEnumerable<(ObservableCounts Counts, Estimator Estimator)> Prepare(
        IEnumerable<CountedSubsample> subsamples)
    {
        var binning = Binning();
        GroupCounts Reduce(GroupCounts group) => binning.Apply(
            SiblingsOnly ? group.For(Reference) with { Counters = [group.Sibling] } : group.For(Reference));

        var overall = Correction == Correction.Overall
            ? new OverallFactor(Observable, subsamples.Select(subsample => Reduce(subsample.Counts.Total())))
            : null;
        foreach (var (counts, multinomial) in subsamples)
        {
            FixedFactors? assumed = Correction switch
            {
                Correction.Poisson => FixedFactors.Poisson,
                Correction.Multinomial => multinomial,
                _ => null,
            };
            var reduced = new ObservableCounts(
                [.. counts.Groups.Select(group => Reduce(group).Compact())], binning.Apply(counts.Products));
            var estimator = new Estimator(Observable, assumed, overall)
            {
                IsShape = Correction == Correction.Shape,
                Reference = Reference,
            };
            yield return (reduced, estimator);
        }
    }
}
