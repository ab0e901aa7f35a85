using System.Numerics;
using System.Runtime.CompilerServices;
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
    public double UnitsPerCount { get; set; }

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
    /// <param name="lanes">The length of its vectors.</param>
    [MethodImpl(Compile.Hot)]
    public void AddPairs(in PairTile tile, ref ushort ledger, int lanes)
    {
        ListPairs(tile, ref ledger, lanes);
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

    /// <summary>Eight lanes at a time, as a branch on each bit of the ledger could not be predicted.</summary>
    [MethodImpl(Compile.Leaf)]
    private void ListPairs(in PairTile tile, ref ushort ledger, int lanes)
    {
        ref var rows = ref _combinations.Seconds[0];
        ref var columns = ref _combinations.Thirds[0];
        var (firstRow, endRow) = (tile.Rows.Start, tile.Rows.End);
        nuint entry = 0;
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += lanes)
        {
            for (var row = firstRow; row < endRow; row++, ledger = ref Unsafe.Add(ref ledger, 1))
            {
                for (var lane = 0; lane < lanes; lane += Vector256<int>.Count)
                {
                    var packed = (byte)(ledger >> lane);
                    var places = Vector256.LoadUnsafe(in PackingOrders.ForMask(packed));
                    (places + Vector256.Create(column + lane)).StoreUnsafe(ref columns, entry);
                    Vector256.Create(row).StoreUnsafe(ref rows, entry);
                    entry += (nuint)LaneMath.CountOf(packed);
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Add()
    {
        wave.Weigh(_combinations);
        for (var index = 0; index < _sums.Length; index++)
        {
            Add(wave.Weights[index].AsSpan(0, _combinations.Count), _sums[index].Cells);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Add(ReadOnlySpan<double> weights, long[] sums)
    {
        var cells = _cells.AsSpan(0, weights.Length);
        var added = _added.AsSpan(0, weights.Length);
        var (unitsPerCount, addedOnes) = (UnitsPerCount, _addedOnes);
        for (var entry = 0; entry < weights.Length; entry++)
        {
            var units = addedOnes ? unitsPerCount : unitsPerCount * added[entry];
            sums[cells[entry]] += double.ConvertToIntegerNative<long>(Math.Round(weights[entry] * units));
        }
    }
}
