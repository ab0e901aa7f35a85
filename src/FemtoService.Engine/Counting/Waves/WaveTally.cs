using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// Sums one term's combinations with their wave function. Each is rounded to a whole number of the term's unit, so the
/// order cannot matter.
/// </summary>
internal sealed class WaveTally(IWave wave, CellGrid grid)
{
    private readonly Collector[] _sums = Array.ConvertAll(wave.Weights, _ => new Collector(grid, width: null));
    private readonly Combinations _combinations = new();
    private readonly int[] _cells = new int[Combinations.Capacity];

    // What the kernel has added for each combination, unless that is 1 for all.
    private readonly float[] _added = new float[Combinations.Capacity];
    private bool _addedOnes;

    /// <summary>The term's units in 1 of what the kernel adds.</summary>
    public float UnitsPerCount { get; set; }

    /// <summary>Takes a batch's entries. Their tracks must follow, as pairs or as triplets.</summary>
    /// <param name="cells">The cell of each.</param>
    /// <param name="weights">What each adds to it; empty if that is 1.</param>
    public void Begin(ReadOnlySpan<int> cells, ReadOnlySpan<float> weights)
    {
        cells.CopyTo(_cells);
        weights.CopyTo(_added);
        _addedOnes = weights.IsEmpty;
        _combinations.Count = cells.Length;
    }

    /// <param name="tile">The pairs that the batch was packed from.</param>
    /// <param name="ledger">The batch's.</param>
    [MethodImpl(Compile.Hot)]
    public void AddPairs<TLanes>(in PairTile tile, ref ushort ledger)
        where TLanes : struct, ILanes<TLanes>
    {
        ListPairs<TLanes>(tile, ref ledger);
        Add();
    }

    [MethodImpl(Compile.Hot)]
    public void AddTriplets<TBlock>(in TBlock block, ref ushort ledger)
        where TBlock : struct, ITripletBlock, allows ref struct
    {
        for (int vector = 0, entry = 0; entry < _combinations.Count; vector++)
        {
            for (uint lanes = Unsafe.Add(ref ledger, vector); lanes != 0; lanes &= lanes - 1)
            {
                _combinations.Set(entry++, block.TracksOf(vector, BitOperations.TrailingZeroCount(lanes)));
            }
        }

        Add();
    }

    /// <summary>Subtracts a combination that a close-pair cut rejects. It is rounded as when it was added.</summary>
    public void TakeOut(int cell, long weight, (int First, int Second, int Third) tracks)
    {
        Begin([cell], [-weight]);
        _combinations.Set(0, tracks);
        Add();
    }

    /// <summary>Returns the sums of each of the wave's weights, and starts afresh.</summary>
    public Counter[] Take() => Array.ConvertAll(_sums, sums => sums.Take());

    /// <summary>Lists eight lanes at once, as a branch on each cannot be predicted. Returns the next entry.</summary>
    [MethodImpl(Compile.Inline)]
    private static nuint List(
        byte lanes, Vector256<int> row, Vector256<int> firstColumn, ref int rows, ref int columns, nuint entry)
    {
        row.StoreUnsafe(ref rows, entry);
        (Vector256.LoadUnsafe(in PackingOrders.ForMask(lanes)) + firstColumn).StoreUnsafe(ref columns, entry);
        return entry + (nuint)LaneMath.CountOf(lanes);
    }

    [MethodImpl(Compile.Leaf)]
    private void ListPairs<TLanes>(in PairTile tile, ref ushort ledger)
        where TLanes : struct, ILanes<TLanes>
    {
        ref var rows = ref _combinations.Seconds[0];
        ref var columns = ref _combinations.Thirds[0];
        nuint entry = 0;
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += TLanes.Count)
        {
            var (row, first) = (Vector256.Create(tile.Rows.Start), Vector256.Create(column));
            var later = first + Vector256.Create(Vector256<int>.Count);
            foreach (var lanes in MemoryMarshal.CreateSpan(ref ledger, tile.Rows.Length))
            {
                entry = List((byte)lanes, row, first, ref rows, ref columns, entry);
                if (TLanes.Count > Vector256<int>.Count)
                {
                    entry = List((byte)(lanes >> 8), row, later, ref rows, ref columns, entry);
                }

                row += Vector256<int>.One;
            }

            ledger = ref Unsafe.Add(ref ledger, tile.Rows.Length);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Add()
    {
        wave.Weigh(_combinations);
        for (var index = 0; index < _sums.Length; index++)
        {
            var weights = wave.Weights[index];
            ToUnits(weights.AsVectors()[.._combinations.Vectors]);
            Collector.Add(_cells.AsSpan(0, _combinations.Count), ref weights[0], _sums[index].Cells);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void ToUnits(Span<Vector<float>> weights)
    {
        var added = _added.AsVectors()[..weights.Length];
        var (unitsPerCount, addedOnes) = (Vector.Create(UnitsPerCount), _addedOnes);
        for (var at = 0; at < weights.Length; at++)
        {
            weights[at] = Vector.Round(weights[at] * (addedOnes ? unitsPerCount : unitsPerCount * added[at]));
        }
    }
}
