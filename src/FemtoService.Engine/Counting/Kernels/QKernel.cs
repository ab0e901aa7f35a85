using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Q² of one track with a vector of others.</summary>
internal interface IPairKey
{
    static abstract TLanes Of<TLanes>(in BroadcastTrack<TLanes> track, in TrackColumns others, int first)
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>Counts pairs in Q, a vector at a time.</summary>
internal sealed class QKernel<TLanes, TKey> : PairKernel<KeyCollector>
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IPairKey
{
    private readonly LaneLimits<TLanes> _limits;

    public QKernel(KernelSetup setup)
        : this(setup, new KeyBinning(setup.Observable.BinEdges()[0], Math.Sqrt))
    {
    }

    private QKernel(KernelSetup setup, KeyBinning binning)
        : base(setup, new(setup, () => new KeyCollector(binning))) => _limits = new LaneLimits<TLanes>(binning.Limit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void CountRow(in PairRow row, KeyCollector collector)
    {
        collector.AddToTotal(row.Length);
        var keys = collector.Reserve(row.Length);
        var (pending, limits, others, end) = (collector.Pending, _limits, row.Others.Columns, row.End);
        var first = new BroadcastTrack<TLanes>(row.Own.Columns, row.Track);
        for (var second = row.Start; second < end; second += TLanes.Count)
        {
            var key = TKey.Of(first, others, second);
            pending += TLanes.StoreWhereBelow(key, key, limits.For(end - second), keys, pending);
        }

        collector.Pending = pending;
    }
}
