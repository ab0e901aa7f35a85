using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>1 + K as a function of the <see cref="ModelParameters"/>, averaged over each bin.</summary>
internal sealed class CorrelationModel
{
    private readonly int _order;
    private readonly CoulombForce? _divisorForce;
    private readonly Terms _binned;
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
        (_order, _token) = (observable.Order, token);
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

        _divisorForce = ForceOf(input.InDivisor);
        _binned = TermsOf(ModelWith, Bins.Count, FitData.PairTermOf(measured));
        Formula = ModelFormula.Of(fit, observable, Force, dividesByForce: _divisorForce is not null);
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

    public void Evaluate(double[] parameters, double[] values) => Evaluate(_binned, parameters, values);

    /// <summary>At points of its one axis. The pair term, which is measured in bins, is interpolated.</summary>
    public double[] EvaluateAt(double[] parameters, double[] points)
    {
        var nodes = Array.ConvertAll(points, point => new BinNodes([point], [1]));
        double[] centers = [.. Bins.Select(bin => (bin.Low[0] + bin.High[0]) / 2)];
        double[] pairTerm =
            Parameters.HasPairTerm ? [.. points.Select(SmoothCurve.Through(centers, _binned.PairTerm))] : [];
        var values = new double[points.Length];
        Evaluate(TermsOf(force => new OneAxisModel(nodes, _order, force), points.Length, pairTerm), parameters, values);
        return values;
    }

    private static double[] LorentzFactors(FitInput input, Estimation estimation) =>
        input.Spectrum?.LorentzFactors(estimation.Bins.Slices ?? new(0, 0)) ?? throw new FaultsException(
            "coulomb",
            "Three axes need the pairs' kT, which an earlier version did not store. Submit the analysis again.");

    private Terms TermsOf(Func<CoulombForce?, IBinnedModel> modelWith, int places, double[] pairTerm) =>
        new(modelWith(Force), _divisorForce is null ? null : (modelWith(_divisorForce), new double[places]), pairTerm);

    private void Evaluate(Terms terms, double[] parameters, double[] values)
    {
        _token.ThrowIfCancellationRequested();
        var at = Parameters.Unpack(parameters);
        terms.Numerator.Evaluate(at, values);
        if (terms.Divisor is var (model, divisors))
        {
            model.Evaluate(at with { Norm = 1, Background = default }, divisors);
            for (var bin = 0; bin < values.Length; bin++)
            {
                values[bin] /= divisors[bin];
            }
        }

        for (var bin = 0; Parameters.HasPairTerm && bin < values.Length; bin++)
        {
            values[bin] += 3 * parameters[^1] * terms.PairTerm[bin];
        }
    }

    private sealed record Terms(
        IBinnedModel Numerator, (IBinnedModel Model, double[] Values)? Divisor, double[] PairTerm);
}
