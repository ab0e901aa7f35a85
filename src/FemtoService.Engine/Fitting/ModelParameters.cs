using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// A model's parameters and their limits: λ, the radii, α if it is free, the norm, those of a background, and for
/// triplets b. Radii, α and a width enter by their size, so that a fit needs no limits of its own.
/// </summary>
internal sealed class ModelParameters
{
    public const string Height = "backgroundHeight";
    public const string Width = "backgroundWidth";

    private readonly FitModel _model;
    private readonly ParameterLimit?[] _limits;

    public ModelParameters(FitSpec fit, ObservableSpec observable)
    {
        _model = fit.Model;
        HasPairTerm = observable is { Order: 3, WaveFunction: null };
        var axes = observable.Variable.Projections;
        Radii = axes is [] ? ["radius"] : [.. axes.Select(axis => $"radius{axis}")];
        Names =
        [
            "lambda",
            .. Radii,
            .. Only(fit.Model == FitModel.Levy, "alpha"),
            "norm",
            .. Only(fit.Background == FitBackground.Linear, "slope"),
            .. Only(fit.Background == FitBackground.Gaussian, Height, Width),
            .. Only(HasPairTerm, "b"),
        ];
        var limits = fit.Limits();
        _limits = Array.ConvertAll(Names, name => limits.Find(limit => limit.Name == name));
    }

    public string[] Names { get; }

    public string[] Radii { get; }

    /// <summary>
    /// Whether 3 b P is added, for what the sum rule leaves of the pair correlations in K₃. A wave function is under no
    /// sum rule and leaves none, and a free b would only trade off against its peak.
    /// </summary>
    public bool HasPairTerm { get; }

    /// <summary>How many are not fixed.</summary>
    public int Fitted => Names.Length - _limits.Count(limit => limit?.IsFixed == true);

    /// <summary>Whether the model ignores the sign of a parameter.</summary>
    public static bool IsUnsigned(string name) => FitParameter.IsRadius(name) || name is "alpha" or Width;

    public bool Has(string name) => Names.Contains(name);

    public bool IsLimited(string name) => _limits.Any(limit => limit?.Name == name);

    public bool IsFixed(int parameter) => _limits[parameter]?.IsFixed == true;

    public (double Low, double High) RangeOf(int parameter) =>
        (_limits[parameter]?.Low ?? double.NegativeInfinity, _limits[parameter]?.High ?? double.PositiveInfinity);

    /// <summary>The places of those that are neither fixed nor at a bound.</summary>
    public int[] FreeAt(double[] values) =>
        [.. Enumerable.Range(0, Names.Length).Where(at => RangeOf(at) is var (low, high)
            && values[at] != low && values[at] != high)];

    public double[] Clamp(IEnumerable<double> values) =>
        [.. values.Select((value, at) => Math.Clamp(value, RangeOf(at).Low, RangeOf(at).High))];

    /// <summary>0 if the model has no such parameter.</summary>
    public double Read(double[] values, string name) => Array.IndexOf(Names, name) is >= 0 and var at ? values[at] : 0;

    /// <summary>A copy with one value changed, if the model has that parameter.</summary>
    public double[] With(double[] values, string name, double value) =>
        [.. values.Zip(Names, (old, own) => own == name ? value : old)];

    public ModelValues Unpack(double[] values)
    {
        double Size(string name) => Math.Abs(Read(values, name));

        var alpha = _model switch { FitModel.Gaussian => 2, FitModel.Exponential => 1, _ => Size("alpha") };
        return new(
            values[0],
            new(Size(Radii[0]), Size(Radii[Radii.Length / 2]), Size(Radii[^1]), alpha),
            Read(values, "norm"),
            new(Read(values, "slope"), Read(values, Height), Size(Width)));
    }

    private static string[] Only(bool when, params string[] names) => when ? names : [];
}
