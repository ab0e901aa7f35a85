namespace FemtoService.Engine.Variables;

internal sealed class DeltaRapidity() : PairVariable(
    "deltaRapidity", "a pair's |Δy|", new Rapidity(), [new("|Δy|", null) { Bins = 40, Max = 4 }])
{
    public override double Of(double first, double second, int axis) => Math.Abs(first - second);
}
