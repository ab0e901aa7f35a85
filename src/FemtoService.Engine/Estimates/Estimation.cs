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
        faults.Require(
            Errors == ErrorMethod.Jackknife || !Observable.AddConjugate,
            "errors",
            "With addConjugate, only jackknife is allowed: the others overlook that both charges share their events.");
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
        Average(subsamples.Select(Preparation(subsamples)).Select(subsample => subsample.Estimate(Errors)));

    public CumulantSpectrum Average(IEnumerable<SubsampleEstimate> estimates)
    {
        var average = new RangeAverage(Observable.Terms, weightsFluctuate: Errors == ErrorMethod.Jackknife);
        foreach (var estimate in estimates)
        {
            average.Add(estimate);
        }

        return average.Spectrum() with { ReferenceKind = Reference };
    }

    /// <summary>For a correction that needs only the subsample's own counts.</summary>
    /// <param name="parts">The observable's counts, and those of its conjugate if it adds that.</param>
    public SubsampleEstimate Estimate(params IReadOnlyList<ObservableCounts> parts)
    {
        var subsample = CountedSubsample.Of(parts, multinomial: default);
        return Preparation([subsample])(subsample).Estimate(Errors);
    }

    /// <summary>What brings each of a range's subsamples into the bins of the result.</summary>
    public Func<CountedSubsample, PreparedSubsample> Preparation(IEnumerable<CountedSubsample> subsamples)
    {
        var binning = Binning();
        GroupCounts Reduce(GroupCounts group) => binning.Apply(
            SiblingsOnly ? group.For(Reference) with { Counters = [group.Sibling] } : group.For(Reference));
        ObservableCounts Reduced(ObservableCounts counts) =>
            new([.. counts.Groups.Select(group => Reduce(group).Compact())], binning.Apply(counts.Products));

        var overall = CountedSpec.PartsOf(Observable).Select((_, part) => Correction == Correction.Overall
            ? new OverallFactor(Observable, subsamples.Select(subsample => Reduce(subsample.Parts[part].Total())))
            : null).ToList();
        return subsample =>
        {
            FixedFactors? assumed = Correction switch
            {
                Correction.Poisson => FixedFactors.Poisson,
                Correction.Multinomial => subsample.Multinomial,
                _ => null,
            };
            Estimator EstimatorWith(OverallFactor? factor) =>
                new(Observable, assumed, factor) { IsShape = Correction == Correction.Shape, Reference = Reference };

            return new([.. subsample.Parts.Zip(overall, (counts, factor) => (Reduced(counts), EstimatorWith(factor)))]);
        };
    }
}
