namespace FemtoService.Engine.Variables;

internal sealed class DeltaRapidity()
    : Separation("deltaRapidity", "a pair's |Δy|", new Rapidity(), new("|Δy|", null) { Bins = 40, Max = 4 });
