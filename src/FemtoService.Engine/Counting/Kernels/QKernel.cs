using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts pairs in Q or in its components, a vector at a time.</summary>
internal sealed class QKernel<TLanes, TKey> : PairKernel<KeyCollector>
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IPairKey
{
    private readonly LaneLimits<TLanes> _limits;

    public QKernel(KernelSetup setup, KeyAxes axes)
        : base(setup, new(setup, () => new KeyCollector(axes))) => _limits = new LaneLimits<TLanes>(axes.Limit);

    public static IKernel For(KernelSetup setup, double[][] edges)
    {
        var axes = new KeyAxes(Array.ConvertAll(edges, axis => new KeyBinning(axis, Math.Sqrt)), setup.Slices);
        return setup.Slices is null
            ? new QKernel<TLanes, TKey>(setup, axes)
            : new QKernel<TLanes, SlicedPair<TKey>>(setup, axes);
    }

    [MethodImpl(Compile.Hot)]
    protected override void Count(TrackRun own, TrackRun others, KeyCollector collector, WorkMeter meter)
    {
        var tracksAtOnce = KeyCollector.MaxReserved / TLanes.Count;
        var isOneRun = own.Is(others);
        for (var first = others.Start; first < others.End; first += TLanes.Count)
        {
            var next = own.Start;
            if (isOneRun)
            {
                next = Math.Min(first + TLanes.Count, own.End);
                var vector = new TrackRun(own.Tracks, first, next);
                collector.Commit(PackWithin(vector, ref collector.Reserve(TLanes.Count * TLanes.Count)));
                meter.Add(vector.PairsWith(vector));
            }

            meter.Add((long)(own.End - next) * Math.Min(TLanes.Count, others.End - first));
            for (; next < own.End; next += tracksAtOnce)
            {
                var tracks = own.Tracks.Rows.AsSpan(next, Math.Min(tracksAtOnce, own.End - next));
                collector.Commit(Pack(tracks, others, first, ref collector.Reserve(tracks.Length * TLanes.Count)));
            }
        }

        collector.AddToTotal(own.PairsWith(others));
    }

    /// <summary>The pairs of some tracks with one vector of others, which stays in registers.</summary>
    [MethodImpl(Compile.Leaf)]
    private nint Pack(ReadOnlySpan<Track> tracks, in TrackRun others, int first, ref double keys)
    {
        var vector = TrackLanes<TLanes>.Load(others.Tracks, first);
        var limits = _limits.For(others.End - first);
        nint packed = 0;
        foreach (ref readonly var track in tracks)
        {
            packed += TKey.Pack(TrackLanes<TLanes>.Broadcast(track), vector, limits, ref keys, packed, out _);
        }

        return packed;
    }

    /// <summary>The pairs within one vector of tracks.</summary>
    [MethodImpl(Compile.Leaf)]
    private nint PackWithin(in TrackRun run, ref double keys)
    {
        var tracks = run.Rows;
        var vector = TrackLanes<TLanes>.Load(run.Tracks, run.Start);
        nint packed = 0;
        for (var track = 1; track < tracks.Length; track++)
        {
            var own = TrackLanes<TLanes>.Broadcast(tracks[track]);
            packed += TKey.Pack(own, vector, _limits.For(track), ref keys, packed, out _);
        }

        return packed;
    }
}
