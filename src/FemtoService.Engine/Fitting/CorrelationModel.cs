using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// 1 + K, averaged over each bin. The parameters are λ, the radii, α if it is free, the norm, and the slope if there is
/// one. Radii and α enter by their size, so that a fit needs no bounds.
/// </summary>
internal sealed class CorrelationModel
{
    private readonly FitSpec _fit;
    private readonly int _order;
    private readonly BinNodes[][] _nodes;

    // For each bin, the averages of the background's Q, of the Coulomb factor, and of their product.
    private readonly (double Q, double Coulomb, double Both)[] _averages;
    private readonly double[][] _coulombAtNodes;

    /// <param name="fit">Chooses the model.</param>
    /// <param name="spec">The analysis's.</param>
    /// <param name="observable">Must pass the fit's check.</param>
    /// <param name="edges">Of the variable's axes.</param>
    /// <param name="reference">In each bin.</param>
    public CorrelationModel(
        FitSpec fit, AnalysisSpec spec, ObservableSpec observable, double[][] edges, double[] reference)
    {
        (_fit, _order, Bins) = (fit, observable.Order, BinBox.All(edges));
        var particles = observable.Particles ?? spec.Particles;
        Gamow = fit.Coulomb == CoulombFactor.Gamow ? new(particles.OneMass!.Value, particles.OneCharge!.Value) : null;

        // A pair has three relative momenta and a triplet six. One component alone is flat.
        var (power, floor) = edges.Length == 1 ? (3 * _order - 4, spec.PairCuts.MinQ ?? 0) : (0, 0);
        double[] Marginal(int axis) =>
            new Rebinning([.. Bins.Select(bin => bin.Index[axis])], edges[axis].Length - 1).Merge(reference);
        _nodes = [.. edges.Select((axis, index) => BinNodes.Of(axis, Marginal(index), power, floor))];

        double Coulomb(double q) => Gamow?.Factor(q) ?? 1;
        _coulombAtNodes = Array.ConvertAll(_nodes[0], nodes => Array.ConvertAll(nodes.Points, Coulomb));
        _averages = Array.ConvertAll(
            _nodes[0], nodes => (nodes.Average(q => q), nodes.Average(Coulomb), nodes.Average(q => q * Coulomb(q))));
        Radii = edges.Length == 1 ? ["radius"] : [.. Projections.All.Select(axis => $"radius{axis}")];
        Names = ["lambda", .. Radii, .. Only(IsLevy, "alpha"), "norm", .. Only(HasSlope, "slope")];
    }

    public BinBox[] Bins { get; }

    public string[] Names { get; }

    public string[] Radii { get; }

    public Gamow? Gamow { get; }

    public bool HasSlope => _fit.Background == FitBackground.Linear;

    public string Formula
    {
        get
        {
            var power = _fit.Model switch { FitModel.Gaussian => "^2", FitModel.Levy => "^alpha", _ => "" };
            var exponent = Radii.Length == 1
                ? $"{(_order == 3 ? "3/2 " : "")}(Q radius/ħc){power}"
                : "((qOut radiusOut)^2 + (qSide radiusSide)^2 + (qLong radiusLong)^2)/ħc^2";
            var peak = Gamow is null
                ? $"1 + lambda exp(−{exponent})"
                : $"1 − lambda + lambda Gamow(Q) (1 + exp(−{exponent}))";
            return $"1 + K{_order} = norm {(HasSlope ? "(1 + slope Q) " : "")}({peak})";
        }
    }

    private bool IsLevy => _fit.Model == FitModel.Levy;

    /// <summary>Parameters with one radius on every axis. The slope is dropped if the model has none.</summary>
    public double[] Guess(double lambda, double radius, double norm, double slope = 0) =>
        [lambda, .. Radii.Select(_ => radius), .. Only(IsLevy, 1.5), norm, .. Only(HasSlope, slope)];

    /// <summary>Whether only the size of a parameter counts.</summary>
    public bool IsUnsigned(int parameter) => parameter >= 1 && parameter <= Radii.Length + (IsLevy ? 1 : 0);

    public double[] Evaluate(double[] parameters)
    {
        var (lambda, norm, slope) = HasSlope
            ? (parameters[0], parameters[^2], parameters[^1])
            : (parameters[0], parameters[^1], 0);
        var alpha = IsLevy ? Math.Abs(parameters[2]) : _fit.Model == FitModel.Gaussian ? 2 : 1;

        // The peak is a product over the axes. Background and Coulomb come only with a single axis.
        var peaks = _nodes.Select((axis, index) => Peaks(axis, parameters[1 + index], alpha, slope)).ToArray();
        return Array.ConvertAll(Bins, bin =>
        {
            var peak = 1.0;
            for (var axis = 0; axis < peaks.Length; axis++)
            {
                peak *= peaks[axis][bin.Index[axis]];
            }

            var (q, coulomb, both) = _averages[bin.Index[0]];
            return norm * ((1 - lambda) * (1 + slope * q) + lambda * (coulomb + slope * both + peak));
        });
    }

    private static T[] Only<T>(bool when, T item) => when ? [item] : [];

    private double[] Peaks(BinNodes[] axis, double radius, double alpha, double slope)
    {
        // Each of a triplet's three pairs adds half of a pair's exponent, so that R is the source's in both orders.
        var (scale, pairs) = (Math.Abs(radius) / Constants.HbarC, _order == 3 ? 1.5 : 1);
        var peaks = new double[axis.Length];
        foreach (var (bin, (points, weights)) in axis.Index())
        {
            for (var node = 0; node < points.Length; node++)
            {
                var coulomb = Gamow is null ? 1 : _coulombAtNodes[bin][node];
                peaks[bin] += weights[node] * (1 + slope * points[node]) * coulomb
                    * Math.Exp(-pairs * Math.Pow(points[node] * scale, alpha));
            }
        }

        return peaks;
    }
}
