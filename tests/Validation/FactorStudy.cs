using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;

namespace FemtoService.Validation;

/// <summary>The mean of K over an ensemble, with the error of that mean.</summary>
internal sealed record FalseSignal(ObservableSpec Observable, Correction Correction, double Mean, double Error)
{
    public double Significance => Math.Abs(Mean / Error);

    public override string ToString() => $"{Observable.Name} with the factors {Correction} gives {Mean} ± {Error}";
}

/// <summary>K on uncorrelated samples of fixed N, where anything but zero is a false signal.</summary>
/// <param name="Multiplicity">N.</param>
/// <param name="ConservesCharge">Otherwise charges are independent, and n is binomial.</param>
internal sealed record FactorStudy(int Multiplicity, bool ConservesCharge)
{
    public const int Events = 2000;

    /// <summary>K is taken in one bin up to this, in GeV.</summary>
    public const double MaxQ = 0.6;

    // Of three dozen signals, chance takes one this far from zero once in 400 runs.
    private const double SignalSigmas = 4;

    public static IReadOnlyList<Correction> Corrections { get; } = [Correction.Exact, Correction.Multinomial, Correction.Poisson];

    public static IEnumerable<FactorStudy> All =>
        from conservesCharge in Cases.NoAndYes
        from multiplicity in Cases.Multiplicities
        select new FactorStudy(multiplicity, conservesCharge);

    /// <summary>Its observables have the one bin.</summary>
    public AnalysisSpec Spec { get; init; } = InMemoryAnalysis.BothOrders(0, MaxQ);

    /// <summary>Whether there is a signal if, and only if, the factors are not exact for this sample.</summary>
    public bool Expects(FalseSignal signal) =>
        (signal.Correction == Correction.Exact || (signal.Correction == Correction.Multinomial && !ConservesCharge))
        == signal.Significance < SignalSigmas;

    public List<FalseSignal> Run(int samples, int firstSeed)
    {
        var sample = new SimulationSpec
        {
            Model = SimulationModel.Uncorrelated,
            Events = Events,
            Seed = firstSeed,
            FixedMultiplicity = Multiplicity,
            AcceptedFraction = ConservesCharge ? 0.7 : 0,
        };
        var cases = (from each in Spec.Observables.Index() from correction in Corrections select (each.Index, Correction: correction)).ToList();
        var values = new Ensemble(sample, Spec, samples).Measure(analysis => cases.ConvertAll(entry =>
            (analysis.DefaultFor(entry.Index) with { Correction = entry.Correction })
            .Spectrum(analysis.Subsamples(entry.Index)).Normalized[0]!.Value));
        return
        [
            .. from entry in cases.Index()
               let k = Measured.Of([.. values.Select(byCase => byCase[entry.Index])])
               select new FalseSignal(Spec.Observables[entry.Item.Index], entry.Item.Correction, k.Mean, k.Error),
        ];
    }
}
