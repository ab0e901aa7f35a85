namespace FemtoService.Engine.Variables;

internal sealed class GhpMax() : TripletVariable("ghpMax", "the largest of a triplet's three Q, in GeV", "Q_{max}");
