using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>
/// Fills a batch from a kernel's innermost loop. For each vector of combinations, the kernel chooses the lanes, packs
/// its columns, and advances.
/// </summary>
internal ref struct Packer<TLanes, TSliced>
    where TLanes : struct, ILanes<TLanes>
    where TSliced : struct, IFlag
{
    private readonly TLanes _lowestSliceKey;
    private readonly TLanes _highestSliceKey;
    private ref float _next;
    private ref ushort _ledger;
    private TLanes _order;
    private uint _lanes;

    [MethodImpl(Compile.Inline)]
    public Packer(Batch<TLanes> batch)
    {
        _lowestSliceKey = TLanes.Broadcast(batch.SliceLimits.Lowest);
        _highestSliceKey = TLanes.Broadcast(batch.SliceLimits.Highest);
        _next = ref batch.Keys;
        _ledger = ref batch.Ledger;
    }

    [MethodImpl(Compile.Inline)]
    public readonly nint EntriesOf(Batch<TLanes> batch) => Unsafe.ByteOffset(ref batch.Keys, ref _next) / sizeof(float);

    /// <summary>Chooses the lanes that may be in range and in a slice, and packs the keys of the slices.</summary>
    /// <param name="excess">By how much the largest of the variable's keys exceeds the batch's limit.</param>
    /// <param name="slack">The slack of all keys.</param>
    /// <param name="sliceKey">The square of the summed pT.</param>
    [MethodImpl(Compile.Inline)]
    public void Choose(TLanes excess, TLanes slack, TLanes sliceKey)
    {
        if (TSliced.IsSet)
        {
            excess = TLanes.Max(TLanes.Max(sliceKey - _highestSliceKey, _lowestSliceKey - sliceKey), excess);
        }

        _order = TLanes.PackingOrder(new(excess, slack), out _lanes);
        if (TSliced.IsSet)
        {
            Pack(sliceKey, Batch.SliceKeys);
        }
    }

    [MethodImpl(Compile.Inline)]
    public readonly void Pack(TLanes values, nint column) => LaneMath.StorePacked(values, _order, ref _next, column);

    [MethodImpl(Compile.Inline)]
    public void Advance()
    {
        _ledger = (ushort)_lanes;
        _ledger = ref Unsafe.Add(ref _ledger, 1);
        _next = ref Unsafe.Add(ref _next, LaneMath.CountOf(_lanes));
    }

    /// <summary>All three steps, for a variable with one axis and a block with one slack.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(TLanes key, in CommonLimit<TLanes> limit, TLanes sliceKey)
    {
        if (TSliced.IsSet)
        {
            Choose(key - limit.OfKeys, limit.Slack, sliceKey);
            Pack(key, column: 0);
        }
        else
        {
            TLanes.Store(TLanes.PackBelow(key, limit.WithSlack, out _lanes), ref _next);
        }

        Advance();
    }

    /// <summary>The same with a weight, which is rounded to a whole number.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(TLanes key, in CommonLimit<TLanes> limit, TLanes sliceKey, TLanes weight)
    {
        Choose(key - limit.OfKeys, limit.Slack, sliceKey);
        Pack(key, column: 0);
        Pack(TLanes.Round(weight), Batch.Weights);
        Advance();
    }
}

/// <summary>A batch's limit, and the one slack of a block, in every lane.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct CommonLimit<TLanes>(float limit, float slack)
    where TLanes : struct, ILanes<TLanes>
{
    public readonly TLanes OfKeys = TLanes.Broadcast(limit);
    public readonly TLanes Slack = TLanes.Broadcast(slack);
    public readonly TLanes WithSlack = TLanes.Broadcast(limit + slack);
}
