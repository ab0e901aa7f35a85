using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>What is stored of one observable in some mixing classes, and of any that it is divided by.</summary>
internal sealed record StoredObservable(
    SucceededAnalysis Analysis, ObservableSpec Spec, SampleOutline Outline, StoredCounts Counts)
{
    public IReadOnlyList<StoredFactor> Factors { get; init; } = [];

    /// <summary>What its results say of where they come from.</summary>
    public AnalysisContext Context => Analysis with
    {
        Warnings = [.. Analysis.Warnings, .. Factors.SelectMany(factor => factor.WarningsFor(Analysis)).Distinct()],
        DividedBy = Find(FactorRole.Divisor)?.Description,
        ResolutionFrom = Find(FactorRole.Smeared)?.Description,
    };

    /// <summary>Whether an estimation's densities were stored when the analysis finished.</summary>
    public static bool IsStored(Estimation estimation, AnalysisSpec spec) =>
        estimation == Estimation.Default(estimation.Observable, spec.Mixing)
        && HistogramRow.HoldsDensities(estimation.Observable, spec);

    public CoveredRange Cover(RangeQuery query) => new(Outline, query.Multiplicities, query.Counts);

    /// <summary>Classes are chosen by their numbers, which need not mean the same in another analysis.</summary>
    public void RequireClassesOf(StoredObservable other)
    {
        static string Words(StoredObservable each) =>
            string.Join(", ", ClassCaption.Words(each.Outline.Classes).Order());

        if (Words(this) != Words(other))
        {
            throw new FaultsException(ClassChoice.Field, $"These classes are {Words(this)}, not {Words(other)}.");
        }
    }

    /// <summary>From the stored histograms if they are this estimate, and otherwise from the group counts.</summary>
    public CumulantSpectrum Spectrum(CoveredRange range, Estimation estimation) =>
        Factors is [] && IsStored(estimation, Analysis.Spec)
            ? estimation.Average(Counts.Estimates(range, Spec))
            : Measure(range, estimation).Spectrum;

    public Measurand Measure(CoveredRange range, Estimation estimation)
    {
        FactorSample Sample(StoredCounts counts, CoveredRange covered, Factor[] factors) =>
            new(factors, counts.Of(covered, Array.ConvertAll(factors, each => each.Estimation.Observable), estimation));

        var byAnalysis = Factors.ToLookup(factor => factor.Stored.Analysis.Id);
        var beside = byAnalysis[Analysis.Id].Select(factor => factor.Beside(estimation));
        var others =
            from same in byAnalysis
            where same.Key != Analysis.Id
            let first = same.First()
            select Sample(first.Stored.Counts, first.Cover(range), [.. same.Select(each => each.Beside(estimation))]);
        return new([Sample(Counts, range, [new(estimation, Divides: false), .. beside]), .. others]);
    }

    public FitInput ToFit(CoveredRange range) => new(estimation => Measure(range, estimation))
    {
        Spectrum = Counts.Spectrum(range, Spec),
        InDivisor = Find(FactorRole.Divisor)?.Stored is { } divisor && HasCoulombForce(divisor)
            && CoulombPair.Of(divisor.Spec, Analysis.Spec) is { AreIdentical: false } pair ? pair : null,
    };

    /// <summary>
    /// The pairs of a detector's own events feel the force. Those of a model do only with the wave function, and
    /// another analysis is taken for a simulation.
    /// </summary>
    private bool HasCoulombForce(StoredObservable divisor) =>
        divisor.Analysis.Id == Analysis.Id && divisor.Spec.WaveFunction == Spec.WaveFunction;

    private StoredFactor? Find(FactorRole role) => Factors.FirstOrDefault(factor => factor.Role == role);
}
