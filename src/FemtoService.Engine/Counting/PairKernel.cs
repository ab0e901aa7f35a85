using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>Counts aa and ab in Q. A track's partners at all lags are one row, which keeps the lanes full.</summary>
internal sealed class PairKernel<TLanes> : IRingKernel
    where TLanes : struct, ILanes<TLanes>
{
    private readonly LaneLimits<TLanes> _limits;
    private readonly KeyCollector _sibling;
    private readonly KeyCollector _mixed;

    public PairKernel(double[] edges)
    {
        var binning = new KeyBinning(edges, Math.Sqrt);
        _limits = new LaneLimits<TLanes>(binning.Limit);
        (_sibling, _mixed) = (new KeyCollector(binning), new KeyCollector(binning));
    }

    public void Count(Ring ring, WorkMeter meter)
    {
        for (var a = 0; a < ring.Events; a++)
        {
            var (eventEnd, partnersEnd) = (ring.Start(a + 1), ring.Start(a + 1 + ring.Lags));
            for (var track = ring.Start(a); track < eventEnd; track++)
            {
                CountRow(ring.Tracks, track, track + 1, eventEnd, _sibling);
                CountRow(ring.Tracks, track, eventEnd, partnersEnd, _mixed);
                meter.Add(partnersEnd - track - 1);
            }
        }
    }

    public GroupCounts Take(CountSums sums) => new(sums, _sibling.Take(), null, _mixed.Take());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRow(TrackColumns tracks, int track, int start, int end, KeyCollector collector)
    {
        collector.AddToTotal(end - start);
        var keys = collector.Reserve(end - start);
        var (pending, limits) = (collector.Pending, _limits);
        var first = new BroadcastTrack<TLanes>(tracks, track);
        for (var second = start; second < end; second += TLanes.Count)
        {
            var key = first.QSquared(tracks, second);
            pending += TLanes.StoreWhereBelow(key, key, limits.For(end - second), keys, pending);
        }

        collector.Pending = pending;
    }
}
