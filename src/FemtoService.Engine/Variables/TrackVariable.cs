using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

/// <summary>A coordinate of one track.</summary>
internal abstract class TrackVariable(string name, string description, VariableAxis axis)
    : Variable(name, description, axis)
{
    internal override int Order => 1;

    internal override bool TakesCharge => true;

    public abstract double Of(FourMomentum track);
}
