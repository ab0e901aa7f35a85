using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// The candidates for tracks 1, 2 and 3 of a triplet. Of two species, track 1 is the partner. Tracks of one event are
/// taken in ascending order, so that each combination comes once.
/// </summary>
/// <param name="Firsts">For track 1. They may be a part of an event, or several events.</param>
/// <param name="Seconds">For track 2: one event.</param>
/// <param name="Thirds">For track 3: the same event, or another.</param>
/// <param name="IsOneEvent">Whether all three tracks come from one event and one species.</param>
internal readonly record struct TripletRuns(TrackRun Firsts, TrackRun Seconds, TrackRun Thirds, bool IsOneEvent)
{
    /// <summary>Whether tracks 2 and 3 come from one event.</summary>
    public bool HasSiblings
    {
        [MethodImpl(Compile.Inline)]
        get => Seconds.Start == Thirds.Start;
    }

    public long Triplets
    {
        [MethodImpl(Compile.Inline)]
        get => IsOneEvent
            ? Choose3(Seconds.End - Firsts.Start) - Choose3(Seconds.End - Firsts.End)
            : Firsts.Length * Seconds.PairsWith(Thirds);
    }

    [MethodImpl(Compile.Inline)]
    private static long Choose3(long tracks) => checked(tracks * (tracks - 1) / 2 * (tracks - 2)) / 3;
}
