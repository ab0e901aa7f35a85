using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>One track set of the events in a <see cref="Lineup"/>, as columns.</summary>
internal sealed class LinedUpTracks
{
    private int[] _starts = [0];
    private int _lags;

    public TrackColumns Columns { get; private set; } = new(0);

    public short[] Charges { get; private set; } = [];

    /// <summary>The number of tracks at all positions.</summary>
    public int Length => _starts[^1];

    /// <summary>Where the tracks of the event at a position start.</summary>
    public int Start(int position) => _starts[position + _lags];

    public int Count(int position) => Start(position + 1) - Start(position);

    public void Fill(ReadOnlySpan<SelectedEvent> positions, int set, int lags)
    {
        _lags = lags;
        Array.Resize(ref _starts, positions.Length + 1);
        for (var index = 0; index < positions.Length; index++)
        {
            _starts[index + 1] = _starts[index] + positions[index][set].Length;
        }

        if (Columns.Capacity < Length)
        {
            (Columns, Charges) = (new TrackColumns(Length + Length / 2), new short[Length + Length / 2]);
        }

        var (columns, charges, next) = (Columns, Charges, 0);
        foreach (var selected in positions)
        {
            foreach (var track in selected[set])
            {
                (columns[next], charges[next]) = track;
                next++;
            }
        }
    }
}
