using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// Events side by side, so that the partners of each analyzed one lie next to it in memory. This is all that a kernel
/// knows of the mixing scheme. The analyzed events are at the positions a = 0 … Events − 1. For j = 1 … Lags:
/// ab takes a + PairShift + j, aab takes a + j, and abc takes a + TripletShift + j and a − j. The fourth order and
/// the Star have only rings, and take b = a + j, c = a − j and d = a + <see cref="FourthOffset"/>.
/// </summary>
internal sealed class Lineup
{
    private readonly LinedUpTracks[] _sets;
    private List<SelectedEvent> _events = [];

    public Lineup(int sets) => _sets = [.. Enumerable.Range(0, sets).Select(set => new LinedUpTracks(set))];

    private Lineup(LinedUpTracks[] sets) => _sets = sets;

    public int Events { get; private set; }

    public int Lags { get; private set; }

    public int PairShift { get; init; }

    public int TripletShift { get; init; }

    public LinedUpTracks this[int set] => _sets[set];

    /// <summary>The part of each analyzed event's combinations that is to be counted.</summary>
    public EventPart Part { get; private set; }

    /// <summary>The event at a position, from −lags on.</summary>
    [MethodImpl(Compile.Inline)]
    public SelectedEvent EventAt(int position) =>
        _events[position + Lags < _events.Count ? position + Lags : (position + Lags) % _events.Count];

    [MethodImpl(Compile.Inline)]
    public double WeightAt(int position) => _sets[0].EventWeightAt(position);

    /// <summary>The same events without any lag, so that a kernel counts only their siblings.</summary>
    public Lineup WithoutPartners() => new(_sets) { Events = Events, Part = Part };

    /// <summary>
    /// Twice the lag, as seen in a ring of 2 × lags + 1 events. Every two events then meet about equally often in each
    /// term, so that the noise of their pairs cancels in κ₄. Where that would be event c, it is the next event.
    /// </summary>
    public static int FourthOffset(int lag, int lags)
    {
        var offset = 2 * lag <= lags ? 2 * lag : 2 * lag - (2 * lags + 1);
        return offset == -lag ? 1 : offset;
    }

    /// <summary>Replaces the contents with events from position −lags on, which repeat to fill the positions.</summary>
    public void Fill(List<SelectedEvent> events, int positions, int analyzed, int lags, EventPart part)
    {
        _events = events;
        Events = analyzed;
        Part = part;
        Lags = lags;
        foreach (var tracks in _sets)
        {
            tracks.Fill(CollectionsMarshal.AsSpan(events), positions, lags);
        }
    }
}
