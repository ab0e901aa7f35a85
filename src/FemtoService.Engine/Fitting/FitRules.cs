using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Fitting;

/// <summary>Finds the Coulomb factors and the limits that a model cannot take.</summary>
internal static class FitRules
{
    public static void CheckCoulomb(CoulombFactor factor, AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        var species = (observable.Particles ?? spec.Particles).OneSpecies;
        var fault = CoulombPair.Of(observable, spec) switch
        {
            _ when factor == CoulombFactor.None => null,
            null => "Applies only to pairs, with one charged species in each selection.",
            _ when observable.WaveFunction == WaveFunction.PlaneWave =>
                "These pairs were weighted with plane waves, and so have no Coulomb force to allow for. Allowed: none.",
            { AreIdentical: false } when observable.Variable is OutSideLong =>
                "The Coulomb force of distinct particles gives one radius, not three. Fit them in q. Allowed: none.",
            { AreIdentical: false } when factor == CoulombFactor.Gamow =>
                "Distinct particles have no peak, and the Gamow factor has no radius. Allowed: none, finite.",
            { AreIdentical: true } when factor == CoulombFactor.Finite
                && species is { } pdg && !PdgCode.IsSpinlessMeson(pdg) =>
                "Identical particles must be spinless mesons, such as pi+ or K+. Others need their spin and the "
                + "strong interaction, and neither is computed.",
            _ => null,
        };
        if (fault is not null)
        {
            faults.Add("coulomb", fault);
        }
    }

    public static void CheckLimits(FitSpec fit, ModelParameters parameters, Faults faults)
    {
        HashSet<string> seen = [];
        foreach (var limit in fit.Limits())
        {
            var (field, name) = (limit.IsFixed ? "fix" : "bounds", limit.Name);
            faults.Require(
                parameters.Has(name),
                field,
                $"This model has no parameter '{name}'. It has: {string.Join(", ", parameters.Names)}.");
            faults.Require(seen.Add(name), field, $"'{name}' is given more than once in fix and bounds.");
            var isPositive = ModelParameters.IsUnsigned(name) || name == "norm"
                || (name == "lambda" && fit.Coulomb != CoulombFactor.None);
            faults.Require(!isPositive || limit.High is not <= 0, field, $"'{name}' must be allowed to be above 0.");
        }

        faults.Require(parameters.Fitted > 0, "fix", "Leave at least one parameter free.");
    }
}
