using FemtoService.Engine.Counting;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Cumulants;

/// <summary>One observable's counts in a subsample, and that subsample's N-multinomial factors.</summary>
internal sealed record CountedSubsample(ObservableCounts Counts, FixedFactors Multinomial);

/// <summary>
/// One way to turn an observable's counts into results. Subsamples may be enumerated more than once, so that a caller
/// can decode them one at a time.
/// </summary>
internal sealed record Estimation(ObservableSpec Observable, ErrorMethod Errors)
{
    public Correction Correction { get; init; } = Correction.Exact;

    /// <summary>How many bins to merge on each axis. Only the jackknife can go above 1.</summary>
    public int Rebin { get; init; } = 1;

    /// <summary>Whether to leave out the mixed counters, which gives the sibling density with its errors.</summary>
    public bool SiblingsOnly { get; init; }

    /// <summary>What is stored, and served unless a query asks for something else.</summary>
    public static Estimation Default(ObservableSpec observable, MixingSpec mixing) => new(
        observable,
        mixing.Scheme == MixingScheme.Buffer && observable.HasCumulant
            ? ErrorMethod.ProductCounters
            : ErrorMethod.Jackknife);

    /// <summary>Siblings of different events are independent, so the jackknife holds with a buffer too.</summary>
    public static Estimation OfDensity(ObservableSpec observable) =>
        new(observable, ErrorMethod.Jackknife) { SiblingsOnly = true };

    public Rebinning Binning() => new(Observable.BinEdges(), Rebin);

    public CumulantSpectrum Spectrum(IEnumerable<CountedSubsample> subsamples) => Average(Estimates(subsamples));

    public IEnumerable<SubsampleEstimate> Estimates(IEnumerable<CountedSubsample> subsamples) =>
        Prepare(subsamples).Select(part => Estimate(part.Counts, part.Estimator));

    public CumulantSpectrum Average(IEnumerable<SubsampleEstimate> estimates) =>
        RangeAverage.Of([.. estimates], weightsFluctuate: Errors == ErrorMethod.Jackknife);

    /// <summary>The jackknife's covariances between bins.</summary>
    public CovarianceMatrices Covariances(IEnumerable<CountedSubsample> subsamples)
    {
        var estimates = Estimates(subsamples).ToList();
        var spectrum = Average(estimates);
        double events = estimates.Sum(estimate => estimate.Events);
        var within = Prepare(subsamples).SelectMany(part =>
        {
            var total = part.Counts.Total();
            return Jackknife.Deviations(part.Counts.Groups, total, part.Estimator)
                .Select(deviation => deviation.Scaled(Math.Pow(total.Sums.Events / events, 2)));
        });
        return CovarianceMatrices.Of(
            within.Concat(RangeAverage.WeightDeviations(estimates, spectrum.Cumulant, spectrum.Reference)), spectrum);
    }

    private SubsampleEstimate Estimate(ObservableCounts counts, Estimator estimator)
    {
        var total = counts.Total();
        var densities = estimator.DensitiesOf(total);
        var errors = BinCovariances.Zero(densities.Sibling.Length);
        if (Errors == ErrorMethod.Jackknife)
        {
            errors.Add(Jackknife.Deviations(counts.Groups, total, estimator));
        }
        else if (!total.LacksReference)
        {
            errors = Errors == ErrorMethod.Poisson
                ? PoissonErrors.Of(total, estimator)
                : ProductCounterErrors.Of(total, counts.Products!, estimator, Errors == ErrorMethod.Traditional);
        }

        return new SubsampleEstimate(total.Sums.Events, densities, errors);
    }

    private IEnumerable<(ObservableCounts Counts, Estimator Estimator)> Prepare(
        IEnumerable<CountedSubsample> subsamples)
    {
        var binning = Binning();
        GroupCounts Reduce(GroupCounts group) =>
            binning.Apply(SiblingsOnly ? group with { PartlyMixed = null, Mixed = null } : group);

        var overall = Correction == Correction.Overall
            ? new OverallFactor(Observable, [.. subsamples.Select(subsample => Reduce(subsample.Counts.Total()))])
            : null;
        foreach (var (counts, multinomial) in subsamples)
        {
            FixedFactors? assumed = Correction switch
            {
                Correction.Poisson => FixedFactors.Poisson,
                Correction.Multinomial => multinomial,
                _ => null,
            };
            var reduced = counts with { Groups = [.. counts.Groups.Select(Reduce)] };
            yield return (reduced, new Estimator(Observable, assumed, overall));
        }
    }
}
