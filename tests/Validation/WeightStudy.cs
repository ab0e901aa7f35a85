using FemtoService.Engine.Estimates;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Validation;

/// <summary>What weights must give back from independent tracks.</summary>
internal static class WeightStudy
{
    public const int Events = 4000;
    public const double MaxQ = 0.6;

    public static readonly double[] PtEdges = [0, 0.1, 0.2, 0.35, 0.5, 1, 2];

    private static readonly SimulationSpec Sample = new() { Model = SimulationModel.Uncorrelated, Events = Events, FixedMultiplicity = 12 };

    public static AnalysisSpec EveryOrder(params double[] edges) => new()
    {
        Observables =
        [
            .. InMemoryAnalysis.BothOrders(edges).Observables,
            .. HigherOrders.Spec(edges).Observables.Where(each => each.Name is "ghpAverage4" or "star" or "ghpAverage with partners"),
        ],
    };

    /// <summary>In each bin of pT, the density of a thinned sample over the generator's own, and the score of its errors.</summary>
    public static (Measured[] Ratios, ErrorScore Errors) Spectrum(Weighting weighting, bool isCorrected, int samples, int firstSeed)
    {
        var observable = new ObservableSpec
        {
            Name = "pt",
            Variable = Variable.Named("pt"),
            Axes = [new() { Edges = PtEdges }],
            Particles = isCorrected ? null : new() { Species = ["pi+"] },
        };
        var spectra = new Ensemble(Sample with { Seed = firstSeed }, new() { Observables = [observable] }, samples) { Weighting = weighting }
            .Measure(analysis => Estimation.OfDensity(analysis.Spec.Observables[0]).Spectrum(analysis.Subsamples(0)));

        // The share of the spectrum pT exp(−2 pT / mean) that lies above a pT. Half of the tracks are positive.
        static double Above(double pt) => (1 + 2 * pt / Sample.MeanPt) * Math.Exp(-2 * pt / Sample.MeanPt);
        var truth = PtEdges.Zip(PtEdges[1..], (low, high) => Sample.FixedMultiplicity!.Value / 2.0 * (Above(low) - Above(high)));
        return ([.. truth.Select((density, bin) => Measured.Of([.. spectra.Select(each => each.Sibling[bin] / density)]))], ErrorScore.OfCumulant(spectra));
    }

    /// <summary>
    /// For pairs and for triplets with some negative weights and a wide spread of N: the score of K's errors over all N, and over those
    /// that get no warning.
    /// </summary>
    public static (ErrorScore All, ErrorScore Sound)[] Canceling(int samples, int firstSeed)
    {
        var sample = Sample with { FixedMultiplicity = null, MeanMultiplicity = 10, Shape = 30, Seed = firstSeed };
        var spec = InMemoryAnalysis.BothOrders(ErrorStudy.Edges);
        var spectra = new Ensemble(sample, spec, samples) { Weighting = Weighting.Both }
            .Measure(analysis => spec.Observables.Select((_, index) => (All: analysis.OverAllN(index), Sound: analysis.WhereSound(index))).ToArray());
        return
        [
            .. spec.Observables.Select((_, index) =>
                (ErrorScore.OfNormalized([.. spectra.Select(each => each[index].All)]),
                    ErrorScore.OfNormalized([.. spectra.Select(each => each[index].Sound)]))),
        ];
    }

    /// <summary>K below <see cref="MaxQ"/> for each observable of <see cref="EveryOrder"/>.</summary>
    public static Measured[] FalseSignals(Weighting weighting, int samples, int firstSeed)
    {
        var spec = EveryOrder(0, MaxQ);
        var spectra = new Ensemble(Sample with { Seed = firstSeed }, spec, samples) { Weighting = weighting }
            .Measure(analysis => spec.Observables.Select((_, index) => analysis.WhereSound(index)).ToArray());
        return [.. spec.Observables.Select((_, index) => Measured.Of([.. spectra.Select(each => each[index].Normalized[0]!.Value)]))];
    }
}
