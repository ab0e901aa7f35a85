using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Lets another kernel count only the siblings. Its mixed counters stay empty.</summary>
internal sealed class SiblingKernel(IKernel kernel) : IKernel
{
    public void Count(Lineup lineup, WorkMeter meter) => kernel.Count(lineup.WithoutPartners(), meter);

    public ObservableCounts Take() => kernel.Take();
}
