namespace FemtoService.Engine.Variables;

internal sealed class GhpAverage()
    : TripletVariable("ghpAverage", "the root mean square of a triplet's three Q, in GeV", "Q_{rms}");
