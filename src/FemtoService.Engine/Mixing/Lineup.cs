using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// Events side by side, so that the partners of each analyzed one lie next to it in memory. This is all that a kernel
/// knows of the mixing scheme. The analyzed events are at the positions a = 0 … Events − 1. For j = 1 … Lags:
/// ab takes a + PairShift + j, aab takes a + j, and abc takes a + TripletShift + j and a − j.
/// </summary>
internal sealed class Lineup(int sets)
{
    private readonly LinedUpTracks[] _sets = [.. Enumerable.Range(0, sets).Select(set => new LinedUpTracks(set))];

    public int Events { get; private set; }

    public int Lags { get; private set; }

    public int PairShift { get; init; }

    public int TripletShift { get; init; }

    public LinedUpTracks this[int set] => _sets[set];

    /// <summary>The part of each analyzed event's combinations that is to be counted.</summary>
    public EventPart Part { get; private set; }

    /// <summary>Replaces the contents with events from position −lags on, which repeat to fill the positions.</summary>
    public void Fill(List<SelectedEvent> events, int positions, int analyzed, int lags, EventPart part)
    {
        Events = analyzed;
        Part = part;
        Lags = lags;
        foreach (var tracks in _sets)
        {
            tracks.Fill(CollectionsMarshal.AsSpan(events), positions, lags);
        }
    }
}
