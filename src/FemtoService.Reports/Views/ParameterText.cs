using System.Globalization;
using FemtoService.Engine.Fitting;

namespace FemtoService.Reports.Views;

/// <summary>How fitted parameters are written in tables and plots.</summary>
internal static class ParameterText
{
    public static string Symbol(string name) => name switch
    {
        "lambda" => "λ",
        "alpha" => "α",
        "radius" => "R",
        "radiusOut" => "R_{out}",
        "radiusSide" => "R_{side}",
        "radiusLong" => "R_{long}",
        ModelParameters.Height => "h_{bg}",
        ModelParameters.Width => "σ_{bg}",
        _ => name,
    };

    public static string Label(string name) =>
        FitParameter.UnitOf(name) is { } unit ? $"{Symbol(name)} ({unit})" : Symbol(name);

    /// <summary>A parameter and its error, rounded to two digits of the error.</summary>
    public static string Line(FitParameter parameter)
    {
        if (parameter.Fixed || parameter.AtBound)
        {
            var held = $"{Symbol(parameter.Name)} = {parameter.Value:G6} {parameter.Unit}".TrimEnd();
            return $"{held}, {(parameter.Fixed ? "fixed" : "at its bound")}";
        }

        var format = $"F{Math.Clamp(1 - Math.Floor(Math.Log10(parameter.Error)), 0, 15)}";
        string Spell(double number) => number.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
        var measured = $"{Spell(parameter.Value)} ± {Spell(parameter.Error)}"
            + (parameter.SystematicError is { } systematic ? $" ± {Spell(systematic)} (sys)" : "");
        return $"{Symbol(parameter.Name)} = {measured} {parameter.Unit}".TrimEnd();
    }

    /// <summary>The model and its options in words.</summary>
    public static string Describe(FitSpec fit) => string.Join(
        ", ",
        new[]
        {
            fit.Model switch { FitModel.Gaussian => "Gaussian", FitModel.Levy => "Lévy", _ => "exponential" } + " fit"
                + (fit.Min, fit.Max) switch
                {
                    (null, null) => "",
                    (null, var max) => $" up to {max} GeV",
                    (var min, null) => $" from {min} GeV",
                    var (min, max) => $" from {min} to {max} GeV",
                },
            fit.ExcludeMin is null ? null : $"without {fit.ExcludeMin}–{fit.ExcludeMax}",
            fit.Background switch
            {
                FitBackground.Linear => "linear background",
                FitBackground.Gaussian => "Gaussian background",
                _ => null,
            },
            fit.Coulomb switch
            {
                CoulombFactor.Gamow => "Gamow",
                CoulombFactor.Finite => "finite-size Coulomb",
                _ => null,
            },
            string.Join(", ", fit.Limits().Select(Limit)) is not "" and var limits ? limits : null,
        }.OfType<string>());

    private static string Limit(ParameterLimit limit) => limit switch
    {
        { IsFixed: true } => $"{limit.Name} = {limit.Low}",
        { Low: null } => $"{limit.Name} ≤ {limit.High}",
        { High: null } => $"{limit.Name} ≥ {limit.Low}",
        _ => $"{limit.Low} ≤ {limit.Name} ≤ {limit.High}",
    };
}
