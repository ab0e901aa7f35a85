using FemtoService.Engine.Events;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>
/// Weights the tracks of one event by where a model emitted them. `planeWave` is the symmetrization of identical
/// spinless bosons, in pairs or triplets. `coulomb` is for pairs of charged particles, and includes it for identical
/// ones. Neither has the strong interaction.
/// </summary>
public enum WaveFunction
{
    /// <summary>Identical spinless bosons that do not interact.</summary>
    PlaneWave,

    /// <summary>Two identical spinless bosons, or two distinct particles, with their Coulomb force.</summary>
    Coulomb,
}

/// <summary>Finds the observables for which a wave function would mean nothing.</summary>
internal static class WaveFunctionRules
{
    private const string Field = "waveFunction";

    /// <param name="observable">One that has a wave function.</param>
    /// <param name="particles">Its particles, with their defaults filled in.</param>
    /// <param name="faults">Collects what is wrong.</param>
    public static void Check(ObservableSpec observable, SelectionSpec particles, Faults faults)
    {
        var fault = VariableFault(observable) ?? SpeciesFault(observable, particles, observable.Partners ?? particles);
        if (fault is not null)
        {
            faults.Add(Field, fault);
        }
    }

    private static string? VariableFault(ObservableSpec observable) => observable switch
    {
        { Variable.TakesWaveFunction: false } =>
            $"Does not apply to {observable.Variable}. These variables take one: "
            + $"{string.Join(", ", Variable.All.Where(variable => variable.TakesWaveFunction))}.",
        { Order: 3, Partners: not null } => "Applies to triplets of one species, so leave out the partners.",
        { Order: 3, WaveFunction: WaveFunction.Coulomb } => "coulomb is only for pairs. Triplets take planeWave.",
        _ => null,
    };

    private static string? SpeciesFault(ObservableSpec observable, SelectionSpec particles, SelectionSpec partners)
    {
        if ((particles.OneSpecies, partners.OneSpecies) is not (int first, int second))
        {
            return "Needs one named species in each selection, such as pi+, to know which particles are identical.";
        }

        var (isCoulomb, name) = (observable.WaveFunction == WaveFunction.Coulomb, particles.Species![0]);
        var areCharged = PdgCode.Charge(first) * PdgCode.Charge(second) != 0;
        return (AreIdentical: first == second, isCoulomb) switch
        {
            (true, _) when !PdgCode.IsSpinlessMeson(first) =>
                $"Pairs of {name} need their spin or the strong interaction, and neither is computed. Identical "
                + "particles must be spinless mesons, such as pi+ or K+.",
            (true, _) when !particles.HasOneMassWith(partners) => "Identical particles must have one mass.",
            (true, true) when !areCharged => $"{name} is neutral, and so has no Coulomb force. Use planeWave.",
            (false, _) when !areCharged =>
                "Distinct particles of which one is neutral have only the strong interaction, which is not computed.",
            (false, false) => "planeWave gives distinct particles the weight 1. Use coulomb, or one species.",
            (_, true) when particles.OneMass * partners.OneMass == 0 => "coulomb needs masses above 0.",
            _ => null,
        };
    }
}
