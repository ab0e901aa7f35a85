using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Pairs;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Takes the triplets that hold a rejected pair out of their bins again, each once.</summary>
/// <param name="veto">For the two pairs of track 1.</param>
/// <param name="ofOthers">For the pair of tracks 2 and 3.</param>
/// <param name="exact">Finds the cells.</param>
/// <param name="ofFirsts">Holds the weights of track 1, if there are any.</param>
/// <param name="tracks">Holds those of the other two.</param>
internal sealed class RejectedTriplets<TLanes, TKey>(
    PairVeto<TLanes> veto,
    PairVeto<TLanes> ofOthers,
    ExactTriplets<TKey> exact,
    TrackColumns ofFirsts,
    TrackColumns tracks)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
{
    [MethodImpl(Compile.Hot)]
    public void TakeOut(in TripletRuns runs, Collector from, WorkMeter meter)
    {
        var (firsts, seconds, thirds, isOneEvent) = runs;
        var whole = runs;
        var hasSiblings = runs.HasSiblings;

        // The triplet has been taken out already if one of its earlier pairs, of (1, 2) and (1, 3), is rejected too.
        void TakeOut(int first, int second, int third, int earlierPairs)
        {
            var cell = exact.CellOf(whole, first, second, third);
            if (cell != CellGrid.Outside
                && !(earlierPairs > 0 && veto.Exact.Rejects(firsts.Tracks, first, seconds.Tracks, second))
                && !(earlierPairs > 1 && veto.Exact.Rejects(firsts.Tracks, first, thirds.Tracks, third)))
            {
                var weight = from.Weighing is null ? 1 : WeightOf(first, second, third, from.Factor);
                from.Cells[cell] -= weight;
                from.Waves?.TakeOut(cell, weight, (first, second, third));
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
            foreach (var (third, second) in ofOthers.Find(tile))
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

    /// <summary>Multiplies in the order of the vector loops, and so rounds alike.</summary>
    private long WeightOf(int first, int second, int third, float factor) => (long)MathF.Round(
        tracks[TrackColumns.Weight, second] * tracks[TrackColumns.Weight, third]
            * (ofFirsts[TrackColumns.WeightWithEvent, first] * factor));
}
