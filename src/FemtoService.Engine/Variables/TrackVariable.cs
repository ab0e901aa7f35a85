using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

/// <summary>A coordinate of one track.</summary>
internal abstract class TrackVariable(string name, string description, VariableAxis axis)
    : Variable(name, description, axis)
{
    public override int Order => 1;

    public override bool TakesCharge => true;

    public abstract double Of(FourMomentum track);

    public override IKernel CreateKernel<TLanes>(KernelSetup setup) => new TrackKernel(this, setup);
}
