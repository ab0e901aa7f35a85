using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

internal sealed class TransverseMomentum() : TrackVariable(
    "pt", "a track's transverse momentum, in GeV", new("p_{T}", "GeV") { Bins = 60, Max = 3 })
{
    public override double Of(FourMomentum track) => track.Spatial.Pt;
}
