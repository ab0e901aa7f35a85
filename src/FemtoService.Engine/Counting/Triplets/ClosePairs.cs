using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The pairs between two runs that are close enough to be part of a triplet in range.</summary>
internal sealed class ClosePairs<TLanes>(double limit, int maxTracks)
    where TLanes : struct, ILanes<TLanes>
{
    // A pair's two row offsets are the lowest two 16-bit words of a double, so that a vector operation can move them.
    // Adding a whole number to 2⁵² leaves that number in those bits.
    private const double WholeNumbers = 1L << 52;
    private const double SecondWord = 1 << 16;

    private readonly LaneLimits<TLanes> _limits = new(limit);
    private readonly double[] _laneNumbers = [.. Enumerable.Range(0, TLanes.Count).Select(lane => (double)lane)];

    public double[] QSquared { get; } = new double[maxTracks * maxTracks + TLanes.Count];

    /// <summary>Where each pair's tracks have their rows in two matrices. To be read by <see cref="RowsOf"/>.</summary>
    public double[] Rows { get; } = new double[maxTracks * maxTracks + TLanes.Count];

    [MethodImpl(Compile.Inline)]
    public static (nint First, nint Second) RowsOf(ref readonly double entry)
    {
        var bits = Unsafe.As<double, long>(ref Unsafe.AsRef(in entry));
        return ((ushort)bits, (ushort)(bits >> 16));
    }

    /// <summary>Lists the pairs, for matrices of the given width, and returns how many there are.</summary>
    [MethodImpl(Compile.Hot)]
    public int Find(in TrackRun firsts, in TrackRun seconds, int width)
    {
        var count = 0;
        for (var first = 0; first < firsts.Length; first += TLanes.Count)
        {
            count += AddVector(firsts, seconds, first, width, count);
        }

        return count;
    }

    [MethodImpl(Compile.Leaf)]
    private int AddVector(in TrackRun firsts, in TrackRun seconds, int first, int width, int count)
    {
        // Within one run, a track pairs only with the lanes before it.
        var (skipped, openLanes, opening) = firsts.Is(seconds) ? (first + 1, 1, 1) : (0, firsts.Length - first, 0);
        var vector = TrackLanes<TLanes>.Load(firsts.Tracks, firsts.Start + first);
        var rows = TLanes.Load(in _laneNumbers[0]) * TLanes.Broadcast(width)
            + TLanes.Broadcast(WholeNumbers + (first + skipped * SecondWord) * width);
        var step = TLanes.Broadcast(SecondWord * width);
        var limits = _limits;
        ref var nextSquare = ref QSquared[count];
        ref var nextRows = ref Rows[count];
        nint added = 0;
        foreach (ref readonly var track in seconds.Rows[skipped..])
        {
            var square = TrackLanes<TLanes>.Broadcast(track).QSquared(vector);
            var below = limits.For(openLanes);
            TLanes.StoreWhereBelow(rows, square, below, ref nextRows, added);
            added += TLanes.StoreWhereBelow(square, square, below, ref nextSquare, added);
            rows += step;
            openLanes += opening;
        }

        return (int)added;
    }
}
