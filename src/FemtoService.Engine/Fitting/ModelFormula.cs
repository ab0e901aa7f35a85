using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>Spells a model with its parameters' names.</summary>
internal static class ModelFormula
{
    public static string Of(FitSpec fit, ObservableSpec observable, CoulombForce? force, bool dividesByForce)
    {
        var hasOneAxis = observable.Variable.Axes.Count == 1;
        var falloff = $"exp(−{Exponent(fit.Model, observable.Order, hasOneAxis)})";
        var factor = fit.Coulomb == CoulombFactor.Gamow ? "Gamow" : "Coulomb";
        var peak = force switch
        {
            null => $"1 + lambda {falloff}",
            { Pair.AreIdentical: true } => $"1 − lambda + lambda {factor}(Q) (1 + {falloff})",
            _ => $"1 − lambda + lambda Coulomb(Q; radius{(fit.Model == FitModel.Levy ? ", alpha" : "")})",
        };
        var length = hasOneAxis ? "Q" : "|q|";
        var background = fit.Background switch
        {
            FitBackground.Linear => $"(1 + slope {length}) ",
            FitBackground.Gaussian => $"(1 + {ModelParameters.Height} exp(−({length}/{ModelParameters.Width})^2/2)) ",
            _ => "",
        };
        var divisor = dividesByForce ? $" / (1 − lambda + lambda {factor}OfDivisor(Q))" : "";
        var pairTerm = new ModelParameters(fit, observable).HasPairTerm ? " + 3 b P" : "";
        return $"1 + K{observable.Order} = norm {background}({peak}){divisor}{pairTerm}";
    }

    private static string Exponent(FitModel model, int order, bool hasOneAxis)
    {
        const string Squares = "((qOut radiusOut)^2 + (qSide radiusSide)^2 + (qLong radiusLong)^2)/ħc^2";
        var power = model switch { FitModel.Gaussian => "^2", FitModel.Levy => "^alpha", _ => "" };
        return hasOneAxis ? $"{(order == 3 ? "3/2 " : "")}(Q radius/ħc){power}"
            : model == FitModel.Gaussian ? Squares
            : $"({Squares})^({(model == FitModel.Levy ? "alpha" : "1")}/2)";
    }
}
