using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>One track set of the events in a <see cref="Lineup"/>.</summary>
internal sealed class LinedUpTracks(int set)
{
    private int[] _starts = [0];
    private double[]? _eventWeights;
    private int _lags;
    private int _period;

    /// <summary>The index of its track set.</summary>
    public int Set => set;

    public Track[] Rows { get; private set; } = [];

    /// <summary>For each <see cref="Distinct"/> track, its weight and its event's; null without weights.</summary>
    public (double OfTrack, double OfEvent)[]? Weights { get; private set; }

    /// <summary>The number of tracks at all positions.</summary>
    public int Length => _starts[^1];

    /// <summary>The first tracks. Any others repeat these over and over, as a ring comes round again.</summary>
    public ReadOnlySpan<Track> Distinct => new(Rows, 0, _period);

    /// <summary>The tracks of the event at a position, and of the next ones if more are asked for.</summary>
    [MethodImpl(Compile.Inline)]
    public TrackRun At(int position, int events = 1) =>
        new(this, _starts[position + _lags], _starts[position + _lags + events]);

    [MethodImpl(Compile.Inline)]
    public double EventWeightAt(int position) => _eventWeights is null ? 1 : _eventWeights[position + _lags];

    /// <param name="events">The events from position −lags on.</param>
    /// <param name="positions">How many positions to fill. If they are more, the events come again.</param>
    /// <param name="lags">The positions before position 0.</param>
    [MethodImpl(Compile.Hot)]
    public void Fill(ReadOnlySpan<SelectedEvent> events, int positions, int lags)
    {
        _lags = lags;
        Array.Resize(ref _starts, positions + 1);
        for (var index = 0; index < positions; index++)
        {
            _starts[index + 1] = index < events.Length
                ? _starts[index] + events[index][set].Length
                : _starts[index + 1 - events.Length] + _starts[events.Length];
        }

        if (Rows.Length < Length)
        {
            Rows = new Track[Length + Length / 2];
        }

        for (var index = 0; index < events.Length; index++)
        {
            events[index][set].CopyTo(Rows.AsSpan(_starts[index]));
        }

        _period = _starts[events.Length];
        for (var row = _period; row < Length; row += _period)
        {
            Distinct[..Math.Min(_period, Length - row)].CopyTo(Rows.AsSpan(row));
        }

        if (events[0].HasWeights)
        {
            FillWeights(events, positions);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void FillWeights(ReadOnlySpan<SelectedEvent> events, int positions)
    {
        Array.Resize(ref _eventWeights, positions);
        for (var index = 0; index < positions; index++)
        {
            _eventWeights[index] = index < events.Length ? events[index].Weight : _eventWeights[index - events.Length];
        }

        Weights = Weights?.Length >= _period ? Weights : new (double, double)[Rows.Length];
        var row = 0;
        foreach (var selected in events)
        {
            foreach (var weight in selected.WeightsOf(set))
            {
                Weights[row++] = (weight, selected.Weight);
            }
        }
    }
}
