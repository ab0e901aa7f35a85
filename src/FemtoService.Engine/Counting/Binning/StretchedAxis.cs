using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>
/// For many unequal bins: replaces each key by a position that rounds to its slot, with one look into a table.
/// </summary>
/// <param name="table">The axis's table.</param>
/// <param name="rounding">The pass that then rounds the positions.</param>
internal sealed class StretchedAxis<TLanes, TSquares>(SlotTable table, KeyAxis rounding) : KeyAxis
    where TLanes : struct, ILanes<TLanes>
    where TSquares : struct, IFlag
{
    private readonly EqualBins<TLanes, TSquares> _steps = new(table.Steps);
    private readonly AlignedFloats _rows = new(Batch.Stride);
    private readonly AlignedFloats _slack = new(Batch.Stride);

    public override bool Subdivide(
        ref float keys, nint entries, ref float slack, nint slackStep, ref float cells, ushort[] doubts)
    {
        FindRows(ref keys, entries, ref slack, slackStep);
        AddFromTable(ref keys, entries);
        return rounding.Subdivide(ref keys, entries, ref _slack[0], TLanes.Count, ref cells, doubts);
    }

    /// <summary>Each key becomes its distance from the middle of its step.</summary>
    [MethodImpl(Compile.Leaf)]
    private void FindRows(ref float keys, nint entries, ref float slack, nint slackStep)
    {
        var steps = _steps;
        var slope = TLanes.Broadcast(SlotTable.SlotsPerStep);
        ref var rows = ref _rows[0];
        ref var scaledSlack = ref _slack[0];
        for (nint entry = 0; entry < entries; entry += TLanes.Count)
        {
            var position = steps.PositionOf(TLanes.Load(in keys, entry), out var stepsPerKey);
            var row = TLanes.Round(position);
            TLanes.Store(TLanes.ToIntegers(row), ref rows, entry);
            TLanes.Store((position - row) * slope, ref keys, entry);
            TLanes.Store(TLanes.Load(in slack) * stepsPerKey * slope, ref scaledSlack, entry);
            slack = ref Unsafe.Add(ref slack, slackStep);
        }
    }

    // Gather instructions are no quicker than this on AMD, and far slower on Intel with current microcode.
    [MethodImpl(Compile.Leaf)]
    private void AddFromTable(ref float keys, nint entries)
    {
        var positions = table.Positions;
        var rows = MemoryMarshal.CreateSpan(ref Unsafe.As<float, int>(ref _rows[0]), (int)entries);
        for (; rows.Length >= 4; rows = rows[4..], keys = ref Unsafe.Add(ref keys, 4))
        {
            var found = Vector128.Create(
                positions[rows[0]], positions[rows[1]], positions[rows[2]], positions[rows[3]]);
            (Vector128.LoadUnsafe(ref keys) + found).StoreUnsafe(ref keys);
        }

        for (var entry = 0; entry < rows.Length; entry++)
        {
            Unsafe.Add(ref keys, entry) += positions[rows[entry]];
        }
    }
}

/// <summary>Rounds the positions that a <see cref="SlotTable"/> gives.</summary>
internal readonly struct NearestSlot<TLanes>(SlotTable table) : ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly TLanes _sureWithin = TLanes.Broadcast((float)(0.5 - table.Margin));

    [MethodImpl(Compile.Inline)]
    public TLanes Find(TLanes keys, TLanes slack, out uint sureLanes)
    {
        var slots = TLanes.Round(keys);
        sureLanes = TLanes.Bits(new(TLanes.Abs(keys - slots) + slack, _sureWithin));
        return slots;
    }
}
