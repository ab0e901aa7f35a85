using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Checks;

/// <summary>A transport model's pions show no Bose-Einstein peak unless an analysis puts it in.</summary>
internal static class WaveFunctionHint
{
    /// <summary>For events that have emission points.</summary>
    public static string[] For(AnalysisSpec spec)
    {
        var ofPions = spec.Observables.Where(observable =>
            observable is { Variable.TakesWaveFunction: true, Partners: null }
            && (observable.Particles ?? spec.Particles).Species!.Any(NamesPions)).ToList();

        // Beside an observable that has one, the others are meant as a baseline.
        return ofPions is [] || spec.Observables.Any(observable => observable.WaveFunction is not null)
            ? []
            :
            [
                $"{Listing.Of(ofPions)}: The events have emission points, as a model gives them. Transport models have "
                + "no quantum statistics, so their pions show no Bose-Einstein peak. To get it, and the radii, give "
                + "the observable waveFunction: planeWave.",
            ];
    }

    private static bool NamesPions(string species) =>
        SpeciesPattern.Parse(species)?.Pdg is not { } pdg || PdgCode.IsPion(pdg);
}
