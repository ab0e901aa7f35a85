using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Whether an observable has slices, as a constant, so that the shortest loops need not ask.</summary>
internal interface ISlicing
{
    static abstract bool IsSliced { get; }
}

internal readonly struct Sliced : ISlicing
{
    public static bool IsSliced => true;
}

internal readonly struct Unsliced : ISlicing
{
    public static bool IsSliced => false;
}

/// <summary>Packs the keys of triplets that may be in range into a batch.</summary>
internal ref struct TripletPacker<TLanes, TSlicing>
    where TLanes : struct, ILanes<TLanes>
    where TSlicing : struct, ISlicing
{
    private readonly TLanes _limit;
    private ref float _next;
    private ref ushort _ledger;

    [MethodImpl(Compile.Inline)]
    public TripletPacker(Batch<TLanes> batch, float slack)
    {
        _limit = TLanes.Broadcast(batch.Limit + slack);
        _next = ref batch.Keys;
        _ledger = ref batch.Ledger;
    }

    [MethodImpl(Compile.Inline)]
    public readonly nint EntriesOf(Batch<TLanes> batch) => Unsafe.ByteOffset(ref batch.Keys, ref _next) / sizeof(float);

    /// <summary>Takes a vector of triplets, each with one track in its lane and the summed pT of the others.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(TLanes key, in TrackLanes<TLanes> tracks, TLanes othersX, TLanes othersY)
    {
        uint lanes;
        if (TSlicing.IsSliced)
        {
            var order = TLanes.PackingOrder(new(key, _limit), out lanes);
            LaneMath.StorePacked(key, order, ref _next);
            LaneMath.StorePacked(tracks.PtSquaredWith(othersX, othersY), order, ref _next, Batch.SliceKeys);
        }
        else
        {
            TLanes.Store(TLanes.PackBelow(key, _limit, out lanes), ref _next);
        }

        _ledger = (ushort)lanes;
        _ledger = ref Unsafe.Add(ref _ledger, 1);
        _next = ref Unsafe.Add(ref _next, LaneMath.CountOf(lanes));
    }
}
