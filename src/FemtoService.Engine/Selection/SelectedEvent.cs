using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Selection;

/// <summary>An event after selection: its tracks in each of the <see cref="TrackSets"/>. It is refilled.</summary>
internal sealed class SelectedEvent(int sets)
{
    private readonly Track[][] _tracks = [.. Enumerable.Repeat<Track[]>([], sets)];
    private readonly int[] _counts = new int[sets];

    public int Sets => _counts.Length;

    /// <summary>N. Counting does not need it, so it is set only by the selector.</summary>
    public int Multiplicity { get; set; }

    /// <summary>As <see cref="MixingClasses.Of"/> gives it. Only the selector sets it.</summary>
    public int MixingClass { get; set; }

    public CellKey Cell => new(Multiplicity, Count, MixingClass);

    /// <summary>n, the number of tracks that the analysis's own `particles` selects.</summary>
    public int Count => _counts[0];

    public ReadOnlySpan<Track> this[int set]
    {
        [MethodImpl(Compile.Inline)]
        get => new(_tracks[set], 0, _counts[set]);
    }

    public void CopyTo(SelectedEvent other)
    {
        for (var set = 0; set < Sets; set++)
        {
            this[set].CopyTo(other.Resize(set, _counts[set]));
        }
    }

    /// <summary>Gives a set a new length, and returns its tracks to be written. Shortening it keeps the rest.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<Track> Resize(int set, int count)
    {
        if (_tracks[set].Length < count)
        {
            _tracks[set] = new Track[count + count / 2];
        }

        return new(_tracks[set], 0, _counts[set] = count);
    }
}
