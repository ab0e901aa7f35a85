namespace FemtoService.Engine.Variables;

internal sealed class DeltaEta() : PairVariable(
    "deltaEta", "a pair's |Δη|", new Pseudorapidity(), [new("|Δη|", null) { Bins = 40, Max = 4 }])
{
    public override double Of(double first, double second, int axis) => Math.Abs(first - second);
}
