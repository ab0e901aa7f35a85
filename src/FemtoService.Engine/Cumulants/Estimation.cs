using FemtoService.Engine.Counting;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// One way to turn an observable's counts into results. Subsamples may be enumerated more than once, so that a caller
/// can decode them one at a time. So may their groups.
/// </summary>
internal sealed record Estimation(ObservableSpec Observable, ErrorMethod Errors)
{
    /// <summary>A subsample's groups are kept in memory if they have no more bins than this in all.</summary>
    public const long MostBinsHeld = 1 << 21;

    public Correction Correction { get; init; } = Correction.Exact;

    /// <summary>Product counters allow only for dropping bins.</summary>
    public BinChoice Bins { get; init; } = new();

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

    public Rebinning Binning() => new(Observable, Bins);

    /// <summary>The edges of the variable's own axes once their bins are merged, whatever the projection.</summary>
    public double[][] VariableEdges() =>
        new Rebinning(Observable, Bins with { Projection = null }).Edges[^Observable.Variable.Axes.Count..];

    public CumulantSpectrum Spectrum(IEnumerable<CountedSubsample> subsamples) =>
        Average(Prepare(subsamples).Select(part => Estimate(part.Counts, part.Estimator)));

    public CumulantSpectrum Average(IEnumerable<SubsampleEstimate> estimates)
    {
        var average = new RangeAverage(weightsFluctuate: Errors == ErrorMethod.Jackknife);
        foreach (var estimate in estimates)
        {
            average.Add(estimate);
        }

        return average.Spectrum();
    }

    /// <summary>The jackknife's covariances between bins.</summary>
    public CovarianceMatrices Covariances(IEnumerable<CountedSubsample> subsamples)
    {
        var spectrum = Spectrum(subsamples);
        return CovarianceMatrices.Of(Deviations(subsamples, spectrum), spectrum);
    }

    /// <summary>All that make up the jackknife errors of their spectrum, each valid until the next.</summary>
    public IEnumerable<Deviation> Deviations(IEnumerable<CountedSubsample> subsamples, CumulantSpectrum spectrum)
    {
        foreach (var (counts, estimator) in Prepare(subsamples))
        {
            var total = counts.Total();
            var share = (double)total.Sums.Events / spectrum.Events;
            foreach (var deviation in Jackknife.Deviations(counts.Groups, total, estimator))
            {
                yield return deviation.Scaled(share * share);
            }

            var own = estimator.DensitiesOf(total);
            yield return Deviation.Of(own, spectrum.Cumulant, spectrum.Reference, share / spectrum.Events) with
            {
                PartlyMixed = Deviation.Minus(own.PartlyMixed ?? [], spectrum.PartlyMixed ?? []),
                IsOfWeights = true,
            };
        }
    }

    public SubsampleEstimate Estimate(ObservableCounts counts, Estimator estimator)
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

        return new SubsampleEstimate(total.Sums.Events, densities, errors)
        {
            Totals = (total.Sibling.Total, total.Mixed?.Total ?? 0),
        };
    }

    private IEnumerable<(ObservableCounts Counts, Estimator Estimator)> Prepare(
        IEnumerable<CountedSubsample> subsamples)
    {
        var binning = Binning();
        GroupCounts Reduce(GroupCounts group) =>
            binning.Apply(SiblingsOnly ? group with { PartlyMixed = null, Mixed = null } : group);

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
            IReadOnlyList<GroupCounts> groups = (long)counts.Groups.Count * binning.Bins <= MostBinsHeld
                ? [.. counts.Groups.Select(Reduce)]
                : new LazyList<GroupCounts>(counts.Groups.Count, group => Reduce(counts.Groups[group]));
            var reduced = new ObservableCounts(groups, binning.Apply(counts.Products));
            var estimator = new Estimator(Observable, assumed, overall) { IsShape = Correction == Correction.Shape };
            yield return (reduced, estimator);
        }
    }
}
