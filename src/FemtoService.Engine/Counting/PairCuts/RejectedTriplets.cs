using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>
/// Counts the triplets that hold a rejected pair, each once. Every track has the role that it has in the kernel, so
/// that each key rounds the same and leaves the bin that it entered.
/// </summary>
internal sealed class RejectedTriplets<TKey>(PairVeto veto, double limit)
    where TKey : struct, ITripletKey
{
    [MethodImpl(Compile.Hot)]
    public void Count(in TrackRun firsts, in TrackRun seconds, in TrackRun thirds, KeyCollector into, WorkMeter meter)
    {
        // All runs are of one track set. Within one run, the tracks ascend.
        var tracks = firsts.Tracks;
        var firstsLead = firsts.Is(seconds);
        var secondsLead = seconds.Is(thirds);
        for (var first = firsts.Start; first < firsts.End; first++)
        {
            foreach (var second in veto.Find(firsts, first, seconds))
            {
                for (var third = secondsLead ? second + 1 : thirds.Start; third < thirds.End; third++)
                {
                    Add(tracks, first, second, third, earlierPairs: 0, into);
                }
            }

            foreach (var third in veto.Find(firsts, first, thirds))
            {
                var end = secondsLead ? third : seconds.End;
                for (var second = firstsLead ? first + 1 : seconds.Start; second < end; second++)
                {
                    Add(tracks, first, second, third, earlierPairs: 1, into);
                }
            }

            meter.AddAside(seconds.PairsWith(thirds));
        }

        for (var second = seconds.Start; second < seconds.End; second++)
        {
            foreach (var third in veto.Find(seconds, second, thirds))
            {
                for (var first = firsts.Start; first < (firstsLead ? second : firsts.End); first++)
                {
                    Add(tracks, first, second, third, earlierPairs: 2, into);
                }
            }

            meter.AddAside(firsts.PairsWith(thirds));
        }
    }

    /// <summary>Adds a triplet in range, unless one of its earlier pairs, of (1, 2) and (1, 3), has done so.</summary>
    [MethodImpl(Compile.Hot)]
    private void Add(LinedUpTracks tracks, int first, int second, int third, int earlierPairs, KeyCollector into)
    {
        var a = TrackLanes<Lanes128>.Broadcast(tracks.Rows[first]);
        var b = TrackLanes<Lanes128>.Broadcast(tracks.Rows[second]);
        var c = TrackLanes<Lanes128>.Broadcast(tracks.Rows[third]);
        var key = TKey.Of(a.QSquared(b), b.QSquared(c), a.QSquared(c)).First;
        if (key < limit
            && !(earlierPairs > 0 && veto.Rejects(tracks, first, tracks, second))
            && !(earlierPairs > 1 && veto.Rejects(tracks, first, tracks, third)))
        {
            ((KeyCollector)into.Rejected).Add(key, (a + (b + c)).PtSquared.First);
        }
    }
}
