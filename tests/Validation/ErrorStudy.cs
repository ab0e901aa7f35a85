using FemtoService.Engine.Errors;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Validation;

/// <summary>The scores of one error method for κ and for K, in one order.</summary>
internal sealed record MethodScore(int Order, ErrorMethod Method, ErrorScore Cumulant, ErrorScore Normalized);

/// <summary>Compares every error method with the true scatter, in one kind of sample.</summary>
/// <param name="Model">How the tracks are correlated.</param>
/// <param name="Multiplicity">N, or its mean.</param>
/// <param name="IsRange">Whether N is drawn afresh for each event, and the result averaged over a range.</param>
/// <param name="Scheme">How events are mixed.</param>
internal sealed record ErrorStudy(SimulationModel Model, int Multiplicity, bool IsRange, MixingScheme Scheme)
{
    private static readonly double[] Edges = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2];

    public static IEnumerable<ErrorStudy> All =>
        from scheme in Enum.GetValues<MixingScheme>()
        from model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters }
        from isRange in Cases.NoAndYes
        from multiplicity in Cases.Multiplicities
        select new ErrorStudy(model, multiplicity, isRange, scheme);

    /// <summary>The events in a sample.</summary>
    public int Events { get; init; } = IsRange ? 4000 : 2000;

    public int Depth { get; init; } = new MixingSpec().Depth;

    /// <summary>About one and a half standard deviations of N to either side, where each N can fill a buffer.</summary>
    public ClosedRange Range => new(Multiplicity - HalfWidth, Multiplicity + HalfWidth);

    private int HalfWidth => IsRange ? (int)(1.5 * Math.Sqrt(Multiplicity)) : 0;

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
        var spec = InMemoryAnalysis.BothOrders(Edges) with
        {
            Mixing = new() { Scheme = Scheme, Depth = Depth },
            Classes = [new() { Min = Range.Min, Max = Range.Max }],
            ProductCounters = true,
        };
        var methods = Methods().ToList();
        var spectra = new Ensemble(sample, spec, samples).Measure(analysis => methods.ConvertAll(entry =>
            (analysis.DefaultFor(entry.Order - 2) with { Errors = entry.Method }).Spectrum(analysis.Within(Range, entry.Order - 2))));
        return
        [
            .. from entry in methods.Index()
               let ensemble = Array.ConvertAll(spectra, byMethod => byMethod[entry.Index])
               select new MethodScore(entry.Item.Order, entry.Item.Method, ErrorScore.OfCumulant(ensemble), ErrorScore.OfNormalized(ensemble)),
        ];
    }

    private IEnumerable<(int Order, ErrorMethod Method)> Methods() =>
        from order in Cases.Orders
        from method in Enum.GetValues<ErrorMethod>()
        where (method != ErrorMethod.Jackknife || Scheme == MixingScheme.Ring) && (method != ErrorMethod.Traditional || order == 2)
        select (order, method);
}
