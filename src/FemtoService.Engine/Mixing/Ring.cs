using FemtoService.Engine.Events;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// The tracks of one ring, unrolled: its last events are repeated before it and its first events after it, so that
/// every event's partners lie next to it in memory and nothing has to wrap.
/// </summary>
internal sealed class Ring
{
    private readonly List<FourMomentum> _tracks = [];
    private readonly List<int> _offsets = [];
    private readonly List<int> _unrolledOffsets = [];

    public int Events { get; private set; }

    public int Lags { get; private set; }

    public CountSums Sums { get; private set; }

    public TrackColumns Tracks { get; private set; } = new(0);

    /// <summary>Where an event's tracks start. Positions run from −Lags to Events + Lags.</summary>
    public int Start(int position) => _unrolledOffsets[position + Lags];

    public int Count(int position) => Start(position + 1) - Start(position);

    /// <summary>Replaces the contents with the next events of a source.</summary>
    public void Fill(int events, int lags, Func<ReadOnlySpan<FourMomentum>> nextEvent)
    {
        // In a smaller ring, an event's partners to the left and to the right would not be distinct.
        ArgumentOutOfRangeException.ThrowIfLessThan(events, 2 * lags + 1);
        (Events, Lags, Sums) = (events, lags, default);
        _tracks.Clear();
        _offsets.Clear();
        _offsets.Add(0);
        for (var position = 0; position < events; position++)
        {
            var tracks = nextEvent();
            _tracks.AddRange(tracks);
            _offsets.Add(_tracks.Count);
            Sums += CountSums.Of(tracks.Length);
        }

        Unroll();
    }

    private void Unroll()
    {
        // No event appears more than twice.
        if (Tracks.Capacity < 2 * _tracks.Count)
        {
            Tracks = new TrackColumns(3 * _tracks.Count);
        }

        var (columns, next) = (Tracks, 0);
        _unrolledOffsets.Clear();
        for (var position = -Lags; position < Events + Lags; position++)
        {
            _unrolledOffsets.Add(next);
            var source = (position + Events) % Events;
            for (var track = _offsets[source]; track < _offsets[source + 1]; track++)
            {
                columns.Set(next++, _tracks[track]);
            }
        }

        _unrolledOffsets.Add(next);
    }
}
