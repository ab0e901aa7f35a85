using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>A bit for each pair between two runs of tracks, set if the close-pair cuts reject it.</summary>
internal sealed class RejectedPairs
{
    private const int BitsPerWord = 8 * sizeof(ulong);

    private ulong[] _bits = [];
    private bool[] _hasAny = [];
    private int _firstRow;
    private int _firstColumn;
    private int _wordsPerRow;

    public bool IsEmpty { get; private set; }

    [MethodImpl(Compile.Hot)]
    public void Find<TLanes>(PairVeto<TLanes> veto, TrackRun rows, TrackRun columns, WorkMeter meter)
        where TLanes : struct, ILanes<TLanes>
    {
        (_firstRow, _firstColumn) = (rows.Start, columns.Start);
        _wordsPerRow = columns.Length / BitsPerWord + 1;
        Reset(ref _bits, checked(rows.Length * _wordsPerRow));
        Reset(ref _hasAny, rows.Length);
        IsEmpty = true;
        foreach (var tile in PairTile.Cover(rows, columns, isOneEvent: false, TLanes.Count))
        {
            foreach (var (row, column) in veto.Find(tile))
            {
                // A track is as close to itself as can be.
                if (row != column || rows.Tracks != columns.Tracks)
                {
                    WordOf(row, column) |= BitOf(column);
                    _hasAny[row - _firstRow] = true;
                    IsEmpty = false;
                }
            }

            meter.AddAside(tile.Pairs);
        }
    }

    [MethodImpl(Compile.Inline)]
    public bool HasAny(int row) => _hasAny[row - _firstRow];

    [MethodImpl(Compile.Inline)]
    public bool Has(int row, int column) => (WordOf(row, column) & BitOf(column)) != 0;

    private static void Reset<T>(ref T[] values, int length)
    {
        if (values.Length < length)
        {
            values = new T[length];
        }

        Array.Clear(values, 0, length);
    }

    [MethodImpl(Compile.Inline)]
    private ref ulong WordOf(int row, int column) =>
        ref _bits[(row - _firstRow) * _wordsPerRow + (uint)(column - _firstColumn) / BitsPerWord];

    [MethodImpl(Compile.Inline)]
    private ulong BitOf(int column) => 1ul << (int)((uint)(column - _firstColumn) % BitsPerWord);
}
