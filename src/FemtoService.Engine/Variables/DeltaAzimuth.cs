namespace FemtoService.Engine.Variables;

internal sealed class DeltaAzimuth() : Separation(
    "deltaAzimuth",
    "a pair's |Δφ|, in degrees from 0 to 180",
    new Azimuth(),
    new("|Δφ|", "degrees") { Bins = 36, Max = 180 })
{
    public override double Period => 360;
}
