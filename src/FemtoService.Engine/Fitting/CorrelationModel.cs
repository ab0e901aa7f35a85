using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// 1 + K, averaged over each bin. The parameters are λ, the radii, α if it is free, the norm, the slope if there is
/// one, and for triplets b. Radii and α enter by their size, so that a fit needs no bounds.
/// </summary>
internal sealed class CorrelationModel
{
    private readonly FitSpec _fit;
    private readonly int _order;
    private readonly ThreeAxisPeak? _threeAxes;
    private readonly double[] _pairTerm;
    private readonly CancellationToken _token;

    // With one axis: each bin's nodes, and the Coulomb factor at each.
    private readonly BinNodes[] _nodes = [];
    private readonly double[][] _coulomb = [];

    /// <param name="fit">Chooses the model.</param>
    /// <param name="spec">The spec of the analysis.</param>
    /// <param name="observable">What is fitted. The model must suit it.</param>
    /// <param name="edges">The bin edges on each axis of the variable.</param>
    /// <param name="measured">Gives the reference, and for triplets the pair term.</param>
    /// <param name="token">Stops a fit at its next evaluation.</param>
    public CorrelationModel(
        FitSpec fit,
        AnalysisSpec spec,
        ObservableSpec observable,
        double[][] edges,
        CumulantSpectrum measured,
        CancellationToken token)
    {
        _fit = fit;
        _order = observable.Order;
        _token = token;
        _pairTerm = FitData.PairTermOf(measured);
        HasPairTerm = observable is { Order: 3, WaveFunction: null };
        Bins = BinBox.All(edges);
        var reference = measured.Reference;
        var particles = observable.Particles ?? spec.Particles;
        Gamow = fit.Coulomb == CoulombFactor.Gamow ? new(particles.OneMass!.Value, particles.OneCharge!.Value) : null;
        if (edges is [var axis])
        {
            // A pair has three relative momenta, and a triplet six.
            _nodes = BinNodes.Of(axis, reference, power: 3 * _order - 4, floor: spec.PairCuts.MinQ ?? 0);
            _coulomb = Array.ConvertAll(_nodes, nodes => Array.ConvertAll(nodes.Points, q => Gamow?.Factor(q) ?? 1));
        }
        else
        {
            _threeAxes = new(edges, reference);
        }

        Radii = edges.Length == 1 ? ["radius"] : [.. observable.Variable.Projections.Select(axis => $"radius{axis}")];
        Names =
        [
            "lambda", .. Radii, .. Only(IsLevy, "alpha"), "norm", .. Only(HasSlope, "slope"), .. Only(HasPairTerm, "b"),
        ];
    }

    public IReadOnlyList<BinBox> Bins { get; }

    public string[] Names { get; }

    public string[] Radii { get; }

    public Gamow? Gamow { get; }

    public bool HasSlope => _fit.Background == FitBackground.Linear;

    /// <summary>
    /// Whether 3 b P is added, for what the sum rule leaves of the pair correlations in K₃. A wave function is under no
    /// sum rule and leaves none, and a free b would only trade off against its peak.
    /// </summary>
    public bool HasPairTerm { get; }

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
            var background = HasSlope ? "(1 + slope Q) " : "";
            var pairTerm = HasPairTerm ? " + 3 b P" : "";
            return $"1 + K{_order} = norm {background}({peak}){pairTerm}";
        }
    }

    private bool IsLevy => _fit.Model == FitModel.Levy;

    /// <summary>Parameters with one radius on every axis. The slope and b are dropped where unused.</summary>
    public double[] Guess(double lambda, double radius, double norm, double slope = 0, double b = 0) =>
    [
        lambda, .. Radii.Select(_ => radius), .. Only(IsLevy, 1.5), norm, .. Only(HasSlope, slope),
        .. Only(HasPairTerm, b),
    ];

    /// <summary>Whether the model ignores the sign of a parameter.</summary>
    public bool IsUnsigned(int parameter) => parameter >= 1 && parameter <= Radii.Length + (IsLevy ? 1 : 0);

    /// <summary>A negative λ would turn the Coulomb repulsion into a peak, which can pass for the real one.</summary>
    public bool Allows(double[] parameters) => Gamow is null || parameters[0] > 0;

    public double[] Evaluate(double[] parameters)
    {
        var values = new double[Bins.Count];
        Evaluate(parameters, values);
        return values;
    }

    public void Evaluate(double[] parameters, double[] values)
    {
        _token.ThrowIfCancellationRequested();
        double Named(string name) => Array.IndexOf(Names, name) is >= 0 and var index ? parameters[index] : 0;

        var lambda = Named("lambda");
        var norm = Named("norm");
        var slope = Named("slope");
        var b = Named("b");
        if (_threeAxes is not null)
        {
            _threeAxes.Evaluate(parameters[1..^1], floor: norm, height: norm * lambda, values);
            return;
        }

        // Each of a triplet's three pairs adds half of a pair's exponent, so that R is the source's in both orders.
        var scale = Math.Abs(parameters[1]) / Constants.HbarC;
        var pairs = _order == 3 ? 1.5 : 1;
        var alpha = IsLevy ? Math.Abs(parameters[2]) : _fit.Model == FitModel.Gaussian ? 2 : 1;
        foreach (var (bin, (points, weights)) in _nodes.Index())
        {
            values[bin] = 3 * b * _pairTerm[bin];
            for (var node = 0; node < points.Length; node++)
            {
                var correlated = _coulomb[bin][node] * (1 + Math.Exp(-pairs * Math.Pow(points[node] * scale, alpha)));
                values[bin] += weights[node] * norm * (1 + slope * points[node]) * (1 - lambda + lambda * correlated);
            }
        }
    }

    private static T[] Only<T>(bool when, T item) => when ? [item] : [];
}
