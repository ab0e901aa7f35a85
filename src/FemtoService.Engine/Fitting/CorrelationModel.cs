using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>1 + K as a function of the <see cref="ModelParameters"/>, averaged over each bin.</summary>
internal sealed class CorrelationModel
{
    private readonly double[] _pairTerm;
    private readonly IBinnedModel _numerator;
    private readonly (IBinnedModel Model, double[] Values)? _divisor;
    private readonly CancellationToken _token;

    /// <param name="fit">Chooses the model.</param>
    /// <param name="spec">The spec of the analysis.</param>
    /// <param name="estimation">What is fitted, and in which bins. The model must suit it.</param>
    /// <param name="measured">Gives the reference, and for triplets the pair term.</param>
    /// <param name="input">Gives what the Coulomb factor needs.</param>
    /// <param name="token">Stops a fit at its next evaluation.</param>
    public CorrelationModel(
        FitSpec fit,
        AnalysisSpec spec,
        Estimation estimation,
        CumulantSpectrum measured,
        FitInput input,
        CancellationToken token)
    {
        var (observable, edges) = (estimation.Observable, estimation.VariableEdges());
        _token = token;
        _pairTerm = FitData.PairTermOf(measured);
        Bins = BinBox.All(edges);
        Parameters = new(fit, observable);
        CoulombForce? ForceOf(CoulombPair? pair) =>
            fit.Coulomb == CoulombFactor.None || pair is null ? null : new(pair, fit.Coulomb == CoulombFactor.Gamow);

        Force = ForceOf(CoulombPair.Of(observable, spec));
        var (reference, minQ) = ((measured.Ratio?.Numerator ?? measured).Reference, spec.PairCuts.MinQ ?? 0);
        var nodes = new Lazy<ThreeAxisNodes>(() => new(edges, reference));
        IBinnedModel ModelWith(CoulombForce? force) => (edges, force, fit) switch
        {
            // A pair has three relative momenta, and a triplet six.
            ([var axis], _, _) => new OneAxisModel(
                BinNodes.Of(axis, reference, power: 3 * observable.Order - 4, floor: minQ), observable.Order, force),
            (_, null, { Model: FitModel.Gaussian, Background: FitBackground.None }) =>
                new ThreeAxisPeak(edges, reference),
            _ => new ThreeAxisModel(nodes.Value, force, force is null ? [] : LorentzFactors(input, estimation), minQ),
        };

        _numerator = ModelWith(Force);
        _divisor = ForceOf(input.InDivisor) is { } other ? (ModelWith(other), new double[Bins.Count]) : null;
        Formula = ModelFormula.Of(fit, observable, Force, dividesByForce: _divisor is not null);
    }

    public IReadOnlyList<BinBox> Bins { get; }

    public ModelParameters Parameters { get; }

    public CoulombForce? Force { get; }

    public string Formula { get; }

    /// <summary>
    /// A negative λ would turn the Coulomb repulsion into a peak, which can pass for the real one. A Gaussian
    /// background that is narrower than the peak has changed places with it.
    /// </summary>
    public bool Allows(double[] parameters)
    {
        var (lambda, source, _, background) = Parameters.Unpack(parameters);
        var peakWidth = Constants.HbarC / Math.Max(source.Out, Math.Max(source.Side, source.Long)) / Math.Sqrt(2);
        var hasFreeWidth = Parameters.Has(ModelParameters.Width) && !Parameters.IsLimited(ModelParameters.Width);
        return (Force is null || lambda > 0) && (!hasFreeWidth || background.Width > peakWidth);
    }

    public double[] Evaluate(double[] parameters)
    {
        var values = new double[Bins.Count];
        Evaluate(parameters, values);
        return values;
    }

    public void Evaluate(double[] parameters, double[] values)
    {
        _token.ThrowIfCancellationRequested();
        var at = Parameters.Unpack(parameters);
        _numerator.Evaluate(at, values);
        if (_divisor is var (model, divisors))
        {
            model.Evaluate(at with { Norm = 1, Background = default }, divisors);
            for (var bin = 0; bin < values.Length; bin++)
            {
                values[bin] /= divisors[bin];
            }
        }

        for (var bin = 0; Parameters.HasPairTerm && bin < values.Length; bin++)
        {
            values[bin] += 3 * parameters[^1] * _pairTerm[bin];
        }
    }

    private static double[] LorentzFactors(FitInput input, Estimation estimation) =>
        input.Spectrum?.LorentzFactors(estimation.Bins.Slices ?? new(0, 0)) ?? throw new FaultsException(
            "coulomb",
            "Three axes need the pairs' kT, which an earlier version did not store. Submit the analysis again.");
}
