using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>The candidates for the four tracks of a quadruplet. Runs that are the same are one event.</summary>
internal readonly record struct QuadrupletRuns(TrackRun Firsts, TrackRun Seconds, TrackRun Thirds, TrackRun Fourths)
{
    /// <summary>
    /// The triplets that complete the quadruplets of one track 1, the pivot. Their own track 1 is track 4, which may be
    /// of the event of track 2 or 3 only if all four are.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public TripletRuns Around(int pivot) =>
        new(After(pivot, Fourths), After(pivot, Seconds), After(pivot, Thirds), IsOneEvent: Fourths.Is(Seconds));

    // The pivot is the first of the tracks from its event, so that each quadruplet comes once.
    [MethodImpl(Compile.Inline)]
    private TrackRun After(int pivot, TrackRun run) => run.Is(Firsts) ? run with { Start = pivot + 1 } : run;
}
