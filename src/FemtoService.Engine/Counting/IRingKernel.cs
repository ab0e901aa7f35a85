using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Accumulates one observable's counters, ring by ring. The inner loops are marked AggressiveOptimization: otherwise a
/// process's first analysis runs for seconds on unoptimized code.
/// </summary>
internal interface IRingKernel
{
    void Count(Ring ring, WorkMeter meter);

    /// <summary>Returns the counts of the rings since the last call, whose events have the given sums.</summary>
    GroupCounts Take(CountSums sums);
}
