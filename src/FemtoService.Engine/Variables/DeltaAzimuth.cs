namespace FemtoService.Engine.Variables;

internal sealed class DeltaAzimuth() : PairVariable(
    "deltaAzimuth",
    "a pair's |Δφ|, in degrees from 0 to 180",
    new Azimuth(),
    [new("|Δφ|", "degrees") { Bins = 36, Max = 180 }])
{
    // Tracks that are exactly back to back belong in the bin that ends at 180.
    private const double Largest = 180 - 1e-9;

    public override double Of(double first, double second, int axis)
    {
        var difference = Math.Abs(first - second);
        return double.MinNative(double.MinNative(difference, 360 - difference), Largest);
    }
}
