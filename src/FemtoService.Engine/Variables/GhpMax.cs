namespace FemtoService.Engine.Variables;

internal sealed class GhpMax() : SizeVariable("ghpMax", 3, "the largest of a triplet's three Q, in GeV", "Q_{max}");

internal sealed class GhpMax4() : SizeVariable("ghpMax4", 4, "the largest of a quadruplet's six Q, in GeV", "Q_{max}");
