using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Q² between one run of tracks, a row each, and another, a column each. Rows are whole vectors. What is no pair is
/// infinite, and so is in no triplet in range.
/// </summary>
internal sealed class QMatrix<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int CacheLine = 64;

    // Adding these leaves a vector's first lanes as they are, and makes the rest infinite.
    private readonly LaneLimits<TLanes> _padding = new(open: 0, shut: double.PositiveInfinity);
    private readonly double[] _values;
    private readonly int _aligned;

    public QMatrix(int maxRows, int maxWidth)
    {
        _values = GC.AllocateArray<double>(maxRows * maxWidth + CacheLine / sizeof(double), pinned: true);
        _aligned = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & (CacheLine - 1)) / sizeof(double);
    }

    public ref double Values => ref _values[_aligned];

    public static int WidthFor(int columns) => (columns + TLanes.Count - 1) & -TLanes.Count;

    /// <summary>If both are one run, a row has only the tracks before its own.</summary>
    [MethodImpl(Compile.Hot)]
    public void Compute(in TrackRun rows, in TrackRun columns)
    {
        var width = WidthFor(columns.Length);
        var isOneRun = rows.Is(columns);
        ref var values = ref _values.AsSpan(_aligned, rows.Length * width)[0];
        for (var column = 0; column < width; column += TLanes.Count)
        {
            ref var top = ref Unsafe.Add(ref values, column);
            ComputeVector(rows.Rows, columns with { Start = columns.Start + column }, ref top, width);
            for (var row = 0; isOneRun && row < Math.Min(column + TLanes.Count, rows.Length); row++)
            {
                var padding = _padding.For(Math.Max(row - column, 0));
                TLanes.Store(TLanes.Load(in top, row * width) + padding, ref top, row * width);
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void ComputeVector(ReadOnlySpan<Track> rows, in TrackRun columns, ref double top, nint width)
    {
        var vector = TrackLanes<TLanes>.Load(columns.Tracks, columns.Start);
        var padding = _padding.For(columns.Length);
        nint offset = 0;
        foreach (ref readonly var track in rows)
        {
            TLanes.Store(TrackLanes<TLanes>.Broadcast(track).QSquared(vector) + padding, ref top, offset);
            offset += width;
        }
    }
}
