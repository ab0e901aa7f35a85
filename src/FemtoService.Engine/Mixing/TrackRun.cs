using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Mixing;

/// <summary>Consecutive tracks of a lineup, from Start up to End: those of one event, or of several.</summary>
internal readonly record struct TrackRun(LinedUpTracks Tracks, int Start, int End)
{
    public int Length
    {
        [MethodImpl(Compile.Inline)]
        get => End - Start;
    }

    public ReadOnlySpan<Track> Rows
    {
        [MethodImpl(Compile.Inline)]
        get => new(Tracks.Rows, Start, Length);
    }

    /// <summary>Up to that many of its tracks, from one of them on.</summary>
    [MethodImpl(Compile.Inline)]
    public TrackRun From(int track, int most) => new(Tracks, track, Math.Min(track + most, End));

    /// <summary>Whether both are the same tracks, so that each pair between them is to be taken once.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Is(TrackRun other) => Start == other.Start && End == other.End && Tracks == other.Tracks;

    [MethodImpl(Compile.Inline)]
    public long PairsWith(TrackRun other) => Is(other) ? Length * (Length - 1L) / 2 : (long)Length * other.Length;
}
