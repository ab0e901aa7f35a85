using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Validation;

/// <summary>The scores of one error method for κ and for K, in one observable.</summary>
internal sealed record MethodScore(ObservableSpec Observable, ErrorMethod Method, ErrorScore Cumulant, ErrorScore Normalized)
{
    public int Order => Observable.Order;
}

/// <summary>Compares every error method with the true scatter, in one kind of sample.</summary>
/// <param name="Model">How the tracks are correlated.</param>
/// <param name="Multiplicity">N, or its mean.</param>
/// <param name="IsRange">Whether N is drawn afresh for each event, and the result averaged over a range.</param>
/// <param name="Scheme">How events are mixed.</param>
internal sealed record ErrorStudy(SimulationModel Model, int Multiplicity, bool IsRange, MixingScheme Scheme)
{
    public static readonly double[] Edges = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2];

    public static IEnumerable<ErrorStudy> All =>
        from scheme in Enum.GetValues<MixingScheme>()
        from model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters }
        from isRange in Cases.NoAndYes
        from multiplicity in Cases.Multiplicities
        select new ErrorStudy(model, multiplicity, isRange, scheme);

    /// <summary>The events in a sample.</summary>
    public int Events { get; init; } = IsRange ? 4000 : 2000;

    public AnalysisSpec Spec { get; init; } = InMemoryAnalysis.BothOrders(Edges) with { ProductCounters = true };

    public Weighting? Weighting { get; init; }

    public int Depth { get; init; } = new MixingSpec().Depth;

    /// <summary>About one and a half standard deviations of N to either side, where each N can fill a buffer.</summary>
    public ClosedRange Range => new(Center - HalfWidth, Center + HalfWidth);

    private int Center => Weighting?.OfTracks == true ? (int)Math.Round(Weighting.MeanEfficiency * Multiplicity) : Multiplicity;

    private int HalfWidth => IsRange ? (int)(1.5 * Math.Sqrt(Center)) : 0;

    public List<MethodScore> Run(int samples, int firstSeed)
    {
        var sample = new SimulationSpec
        {
            Model = Model,
            Events = Events,
            Seed = firstSeed,
            FixedMultiplicity = IsRange ? null : Multiplicity,
            MeanMultiplicity = Multiplicity,
            Shape = 100,
        };
        var spec = Spec with
        {
            Mixing = new() { Scheme = Scheme, Depth = Depth },
            Classes = [new() { Min = Range.Min, Max = Range.Max }],
        };
        var methods = Methods().ToList();
        var spectra = new Ensemble(sample, spec, samples) { Weighting = Weighting }.Measure(analysis => methods.ConvertAll(entry =>
            analysis.Within(Range, entry.Index) is [_, ..] sound ? (analysis.DefaultFor(entry.Index) with { Errors = entry.Method }).Spectrum(sound) : null));
        return
        [
            .. from entry in methods.Index()
               let ensemble = spectra.Select(byMethod => byMethod[entry.Index]).OfType<CumulantSpectrum>().ToList()
               select new MethodScore(
                   Spec.Observables[entry.Item.Index],
                   entry.Item.Method,
                   ErrorScore.OfCumulant(ensemble),
                   ErrorScore.OfNormalized(ensemble, Weighting?.NegativeShare > 0)),
        ];
    }

    private IEnumerable<(int Index, ErrorMethod Method)> Methods() =>
        from observable in Spec.Observables.Index()
        from method in Spec.ProductCounters ? Enum.GetValues<ErrorMethod>() : [ErrorMethod.Jackknife]
        where (method != ErrorMethod.Jackknife || Scheme == MixingScheme.Ring) && (method != ErrorMethod.Traditional || observable.Item.Order == 2)
        select (observable.Index, method);
}
