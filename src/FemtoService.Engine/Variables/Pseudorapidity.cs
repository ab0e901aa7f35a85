using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

internal sealed class Pseudorapidity() : TrackVariable(
    "eta", "a track's pseudorapidity η", new("η", null) { Bins = 50, Min = -5, Max = 5 })
{
    public override double Of(FourMomentum track) => track.Spatial.Eta;
}
