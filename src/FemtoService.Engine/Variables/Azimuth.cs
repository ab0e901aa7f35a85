using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

internal sealed class Azimuth() : TrackVariable(
    "azimuth",
    "a track's azimuth φ, in degrees from −180 to 180",
    new("φ", "degrees") { Bins = 36, Min = -180, Max = 180 })
{
    public override double Of(FourMomentum track) => RoundingMargin.WrapAzimuth(track.Spatial.AzimuthDegrees);
}
