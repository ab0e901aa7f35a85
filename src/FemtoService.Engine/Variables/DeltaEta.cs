namespace FemtoService.Engine.Variables;

internal sealed class DeltaEta()
    : Separation("deltaEta", "a pair's |Δη|", new Pseudorapidity(), new("|Δη|", null) { Bins = 40, Max = 4 });
