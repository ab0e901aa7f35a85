using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Selection;

/// <summary>An event after selection: its tracks in each of the <see cref="TrackSets"/>. It is refilled.</summary>
/// <param name="sets">The number of track sets.</param>
/// <param name="hasWeights">Whether the analysis has any. If so, every track has one, though it may be 1.</param>
/// <param name="setsWithPoints">How many sets, at the end, have emission points.</param>
internal sealed class SelectedEvent(int sets, bool hasWeights = false, int setsWithPoints = 0)
{
    private readonly Track[][] _tracks = [.. Enumerable.Repeat<Track[]>([], sets)];
    private readonly double[][]? _weights = hasWeights ? [.. Enumerable.Repeat<double[]>([], sets)] : null;
    private readonly EmissionPoint[][] _points = [.. Enumerable.Repeat<EmissionPoint[]>([], setsWithPoints)];
    private readonly int[] _counts = new int[sets];

    public int Sets => _counts.Length;

    public bool HasWeights => _weights is not null;

    /// <summary>The event's own weight.</summary>
    public double Weight { get; set; } = 1;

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

    /// <summary>The weights of a set's tracks, to be read or written; empty if the analysis has none.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<double> WeightsOf(int set) => _weights is null ? [] : new(_weights[set], 0, _counts[set]);

    /// <summary>The emission points of a set's tracks, to be read or written; empty if it has none.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<EmissionPoint> PointsOf(int set) => HasPoints(set) ? new(PointArray(set), 0, _counts[set]) : [];

    [MethodImpl(Compile.Inline)]
    public bool HasPoints(int set) => set >= Sets - _points.Length;

    public SelectedEvent Copy()
    {
        var copy = new SelectedEvent(Sets, HasWeights, _points.Length)
        {
            Multiplicity = Multiplicity,
            MixingClass = MixingClass,
        };
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(SelectedEvent other)
    {
        other.Weight = Weight;
        for (var set = 0; set < Sets; set++)
        {
            this[set].CopyTo(other.Resize(set, _counts[set]));
            WeightsOf(set).CopyTo(other.WeightsOf(set));
            PointsOf(set).CopyTo(other.PointsOf(set));
        }
    }

    /// <summary>Gives a set a new length, and returns its tracks to be written. Shortening it keeps the rest.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<Track> Resize(int set, int count)
    {
        if (_tracks[set].Length < count)
        {
            Grow(set, count + _tracks[set].Length / 2);
        }

        return new(_tracks[set], 0, _counts[set] = count);
    }

    private void Grow(int set, int length)
    {
        _tracks[set] = new Track[length];
        _weights?[set] = new double[length];
        if (HasPoints(set))
        {
            PointArray(set) = new EmissionPoint[length];
        }
    }

    [MethodImpl(Compile.Inline)]
    private ref EmissionPoint[] PointArray(int set) => ref _points[set - (Sets - _points.Length)];
}
