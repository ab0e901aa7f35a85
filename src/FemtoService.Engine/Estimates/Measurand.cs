using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Estimates;

/// <summary>One of the correlation functions 1 + K whose product is a result.</summary>
/// <param name="Estimation">Its bins are not used: every factor takes those of the result.</param>
/// <param name="Divides">Whether the result is divided by it, rather than multiplied.</param>
internal sealed record Factor(Estimation Estimation, bool Divides)
{
    /// <summary>Whether another factor counts the same tracks, so that the noise of the two cancels.</summary>
    public bool HasTwin { get; init; }
}

/// <summary>The factors that come from one analysis. A replica leaves the same group out of them all.</summary>
/// <param name="Factors">In the order of the counts.</param>
/// <param name="Subsamples">For each subsample, the counts of each factor. They are enumerated several times.</param>
internal sealed record FactorSample(IReadOnlyList<Factor> Factors, IEnumerable<CountedSubsample[]> Subsamples);

/// <summary>
/// What a result, its covariance or a fit is about: an observable over a range of N, perhaps divided or multiplied by
/// others.
/// </summary>
internal sealed class Measurand
{
    private readonly IReadOnlyList<FactorSample> _samples;
    private readonly BinChoice _bins;

    // For each sample, the spectrum of each of its factors.
    private readonly CumulantSpectrum[][] _spectra;
    private readonly Ratio? _ratio;

    public Measurand(Estimation estimation, IEnumerable<CountedSubsample> subsamples)
        : this([new([new(estimation, Divides: false)], subsamples.Select(each => new[] { each }))])
    {
    }

    /// <param name="samples">Independent ones. The first factor of the first is the observable itself.</param>
    public Measurand(IReadOnlyList<FactorSample> samples)
    {
        _samples = samples;
        _bins = samples[0].Factors[0].Estimation.Bins;
        _spectra = [.. samples.Select(sample => Each(sample, (estimation, counts) => estimation.Spectrum(counts)))];
        var factors = samples.SelectMany(each => each.Factors).Zip(_spectra.SelectMany(each => each)).ToList();
        _ratio = factors.Count > 1 ? new Ratio(factors[0].Second, factors[1..]) : null;
        Spectrum = _ratio?.Spectrum(Deviations([], Jackknife.BinsAtOnce)) ?? factors[0].Second;
    }

    public CumulantSpectrum Spectrum { get; }

    /// <summary>The jackknife's covariances between bins.</summary>
    public CovarianceMatrices Covariances() => CovarianceMatrices.Of(InAllBins(), Spectrum);

    public IEnumerable<Replica> Replicas() => Replica.Of(InAllBins(), Spectrum);

    /// <summary>The deviations that make up the jackknife errors, subsample by subsample.</summary>
    /// <inheritdoc cref="PreparedSubsample.Deviations" path="/param[@name!='average']"/>
    public IEnumerable<Deviation> Deviations(Term[] followed, int binsAtOnce)
    {
        var firstFactor = 0;
        foreach (var (sample, spectra) in _samples.Zip(_spectra))
        {
            var preparations = Each(sample, (estimation, counts) => estimation.Preparation(counts));
            foreach (var subsample in sample.Subsamples)
            {
                var ofFactors = subsample.Select((counts, at) => preparations[at](counts)
                    .Deviations(spectra[at], firstFactor + at == 0 ? followed : [], binsAtOnce));
                foreach (var together in InStep(ofFactors))
                {
                    yield return _ratio?.Combine(together, firstFactor, followed) ?? together[0];
                }
            }

            firstFactor += spectra.Length;
        }
    }

    private static IEnumerable<Deviation[]> InStep(IEnumerable<IEnumerable<Deviation>> streams) => streams
        .Select(stream => stream.Select(deviation => new[] { deviation }))
        .Aggregate((earlier, next) => earlier.Zip(next, (some, one) => (Deviation[])[.. some, .. one]));

    private IEnumerable<Deviation> InAllBins() => Deviations([], Spectrum.Cumulant.Length);

    private T[] Each<T>(FactorSample sample, Func<Estimation, IEnumerable<CountedSubsample>, T> of) =>
    [
        .. sample.Factors.Select((factor, at) =>
            of(factor.Estimation with { Bins = _bins }, sample.Subsamples.Select(counts => counts[at]))),
    ];
}
