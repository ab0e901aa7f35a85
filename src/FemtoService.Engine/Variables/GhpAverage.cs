namespace FemtoService.Engine.Variables;

internal sealed class GhpAverage()
    : SizeVariable("ghpAverage", 3, "the root mean square of a triplet's three Q, in GeV", "Q_{rms}");

internal sealed class GhpAverage4()
    : SizeVariable("ghpAverage4", 4, "the root mean square of a quadruplet's six Q, in GeV", "Q_{rms}");
