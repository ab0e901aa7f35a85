using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Pairs;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Takes the triplets that hold a rejected pair out of their bins again, each once.</summary>
internal sealed class RejectedTriplets<TLanes, TKey>(PairVeto<TLanes> veto, ExactTriplets<TKey> exact)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    [MethodImpl(Compile.Hot)]
    public void TakeOut(in TripletRuns runs, Collector from, WorkMeter meter)
    {
        var (firsts, seconds, thirds, isOneEvent) = runs;
        var tracks = firsts.Tracks;
        var hasSiblings = runs.HasSiblings;

        // The triplet has been taken out already if one of its earlier pairs, of (1, 2) and (1, 3), is rejected too.
        void TakeOut(int first, int second, int third, int earlierPairs)
        {
            var cell = exact.CellOf(tracks, first, second, third);
            if (cell != CellGrid.Outside
                && !(earlierPairs > 0 && veto.Exact.Rejects(tracks, first, tracks, second))
                && !(earlierPairs > 1 && veto.Exact.Rejects(tracks, first, tracks, third)))
            {
                from.Cells[cell]--;
            }
        }

        foreach (var tile in PairTile.Cover(firsts, seconds, isOneEvent: false, TLanes.Count))
        {
            foreach (var (first, second) in veto.Find(tile))
            {
                var end = isOneEvent && second <= first ? 0 : thirds.End;
                for (var third = hasSiblings ? second + 1 : thirds.Start; third < end; third++)
                {
                    TakeOut(first, second, third, earlierPairs: 0);
                }

                for (var other = isOneEvent ? first + 1 : seconds.Start; hasSiblings && other < second; other++)
                {
                    TakeOut(first, other, second, earlierPairs: 1);
                }

                meter.AddAside(thirds.Length);
            }
        }

        if (!hasSiblings)
        {
            foreach (var tile in PairTile.Cover(firsts, thirds, isOneEvent: false, TLanes.Count))
            {
                foreach (var (first, third) in veto.Find(tile))
                {
                    for (var second = seconds.Start; second < seconds.End; second++)
                    {
                        TakeOut(first, second, third, earlierPairs: 1);
                    }

                    meter.AddAside(seconds.Length);
                }
            }
        }

        foreach (var tile in PairTile.Cover(thirds, seconds, hasSiblings, TLanes.Count))
        {
            foreach (var (third, second) in veto.Find(tile))
            {
                var end = isOneEvent ? Math.Min(second, firsts.End) : firsts.End;
                for (var first = firsts.Start; first < end; first++)
                {
                    TakeOut(first, second, third, earlierPairs: 2);
                }

                meter.AddAside(firsts.Length);
            }

            meter.AddAside(tile.Pairs);
        }
    }
}
