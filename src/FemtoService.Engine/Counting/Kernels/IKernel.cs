using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Accumulates one observable's counters, lineup by lineup.</summary>
internal interface IKernel
{
    /// <summary>Is given each segment before its lineups.</summary>
    void Begin(Segment segment)
    {
    }

    void Count(Lineup lineup, WorkMeter meter);

    /// <summary>Returns the counts since the last call.</summary>
    ObservableCounts Take();
}
