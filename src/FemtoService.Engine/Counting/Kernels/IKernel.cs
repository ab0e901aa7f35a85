using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Accumulates one observable's counters, lineup by lineup. The inner loops are marked AggressiveOptimization:
/// otherwise a process's first analysis runs for seconds on unoptimized code.
/// </summary>
internal interface IKernel
{
    void Count(Lineup lineup, WorkMeter meter);

    /// <summary>Returns the counts since the last call.</summary>
    ObservableCounts Take();
}
