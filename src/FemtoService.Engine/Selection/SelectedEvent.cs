using System.Runtime.InteropServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Selection;

/// <summary>An event after selection: its tracks in each of the <see cref="TrackSets"/>. It is refilled.</summary>
internal sealed class SelectedEvent(int sets)
{
    private readonly List<Track>[] _tracks = [.. Enumerable.Range(0, sets).Select(_ => new List<Track>())];

    public int Sets => _tracks.Length;

    /// <summary>N. Counting does not need it, so it is set only by the selector.</summary>
    public int Multiplicity { get; set; }

    /// <summary>n, the number of tracks that the analysis's own `particles` selects.</summary>
    public int Count => _tracks[0].Count;

    public ReadOnlySpan<Track> this[int set] => CollectionsMarshal.AsSpan(_tracks[set]);

    public void Add(int set, Track track) => _tracks[set].Add(track);

    /// <summary>Gives a set a new length, and returns its tracks to be written.</summary>
    public Span<Track> Resize(int set, int count)
    {
        CollectionsMarshal.SetCount(_tracks[set], count);
        return CollectionsMarshal.AsSpan(_tracks[set]);
    }

    public void Clear()
    {
        Multiplicity = 0;
        foreach (var tracks in _tracks)
        {
            tracks.Clear();
        }
    }
}
