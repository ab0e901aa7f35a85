using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

internal sealed class Rapidity() : TrackVariable(
    "rapidity", "a track's rapidity y", new("y", null) { Bins = 50, Min = -5, Max = 5 })
{
    public override double Of(FourMomentum track) => track.Rapidity;
}
