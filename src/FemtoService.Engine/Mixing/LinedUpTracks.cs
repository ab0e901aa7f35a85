using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// One track set of the events in a <see cref="Lineup"/>, twice: track by track, to take one at a time, and as a
/// column for each component, to take a vector of them.
/// </summary>
internal sealed class LinedUpTracks(int set)
{
    /// <summary>The most doubles in any vector. Columns are that much longer, so one may start anywhere.</summary>
    public const int Padding = 8;

    private int[] _starts = [0];
    private int _lags;

    /// <summary>The index of its track set.</summary>
    public int Set => set;

    public Track[] Rows { get; private set; } = [];

    /// <summary>px, py, pz and E, each <see cref="Stride"/> after the one before.</summary>
    public double[] Columns { get; private set; } = new double[4 * Padding];

    public int Stride => Rows.Length + Padding;

    /// <summary>The number of tracks at all positions.</summary>
    public int Length => _starts[^1];

    /// <summary>The tracks of the event at a position, and of the next ones if more are asked for.</summary>
    [MethodImpl(Compile.Inline)]
    public TrackRun At(int position, int events = 1) =>
        new(this, _starts[position + _lags], _starts[position + _lags + events]);

    [MethodImpl(Compile.Hot)]
    public void Fill(ReadOnlySpan<SelectedEvent> positions, int lags)
    {
        _lags = lags;
        Array.Resize(ref _starts, positions.Length + 1);
        for (var index = 0; index < positions.Length; index++)
        {
            _starts[index + 1] = _starts[index] + positions[index][set].Length;
        }

        if (Rows.Length < Length)
        {
            Rows = new Track[Length + Length / 2];
            Columns = new double[4 * Stride];
        }

        for (var index = 0; index < positions.Length; index++)
        {
            positions[index][set].CopyTo(Rows.AsSpan(_starts[index]));
        }

        var rows = Rows;
        var columns = Columns;
        var stride = Stride;
        var length = Length;
        for (var track = 0; track < length; track++)
        {
            ref readonly var momentum = ref rows[track].Momentum;
            columns[track] = momentum.Px;
            columns[track + stride] = momentum.Py;
            columns[track + 2 * stride] = momentum.Pz;
            columns[track + 3 * stride] = momentum.E;
        }
    }
}
