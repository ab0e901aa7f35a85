namespace FemtoService.Engine.Variables;

internal sealed class RapidityPlane() : PairVariable(
    "rapidityPlane",
    "an ordered pair's (y, y′), on two axes",
    new Rapidity(),
    new("y", null) { Bins = 20, Min = -5, Max = 5 },
    new("y′", null) { Bins = 20, Min = -5, Max = 5 })
{
    internal override bool IsDirected => true;

    public override double Of(double first, double second, int axis) => axis == 0 ? first : second;
}
