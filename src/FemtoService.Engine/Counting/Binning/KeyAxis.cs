using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>One axis's pass over the entries of a <see cref="Batch{TLanes}"/>.</summary>
internal abstract class KeyAxis
{
    /// <param name="edges">The axis's edges.</param>
    /// <param name="isFirst">Whether it starts the cells. Otherwise it subdivides those of the axes before it.</param>
    /// <param name="isLast">Whether it finishes the cells, which turns them from floats into integers.</param>
    public static KeyAxis For<TLanes>(KeyEdges edges, bool isFirst, bool isLast)
        where TLanes : struct, ILanes<TLanes> =>
        EqualBins<TLanes>.For(edges) is { } equal ? new Pass<TLanes, EqualBins<TLanes>>(equal, edges.Bins, isFirst, isLast)
        : FewBins<TLanes>.Fits(edges) ? new Pass<TLanes, FewBins<TLanes>>(new(edges), edges.Bins, isFirst, isLast)
        : new Pass<TLanes, SearchedBins<TLanes>>(new(edges), edges.Bins, isFirst, isLast);

    /// <summary>Takes the cells of the entries one axis further. Returns whether any entry may be in doubt.</summary>
    /// <param name="keys">The entries' keys on this axis.</param>
    /// <param name="entries">How many there are. Whole vectors are read and written.</param>
    /// <param name="slack">The entries' slack.</param>
    /// <param name="slackStep">How far the next vector's slack lies on; 0 if all have the same.</param>
    /// <param name="cells">The entries' cells.</param>
    /// <param name="doubts">For each vector, gains a bit for each lane that is too close to an edge.</param>
    public abstract bool Subdivide(
        ref float keys, nint entries, ref float slack, nint slackStep, ref float cells, ushort[] doubts);

    private sealed class Pass<TLanes, TFinder>(TFinder finder, int bins, bool isFirst, bool isLast) : KeyAxis
        where TLanes : struct, ILanes<TLanes>
        where TFinder : struct, ISlotFinder<TLanes>
    {
        [MethodImpl(Compile.Leaf)]
        public override bool Subdivide(
            ref float keys, nint entries, ref float slack, nint slackStep, ref float cells, ushort[] doubts)
        {
            // Local copies stay in registers.
            var (slotFinder, starts, finishes) = (finder, isFirst, isLast);
            var rowLength = TLanes.Broadcast(bins + 1);
            var allLanes = (1u << TLanes.Count) - 1;
            ref var doubt = ref MemoryMarshal.GetArrayDataReference(doubts);
            var hasDoubts = false;
            for (nint entry = 0; entry < entries; entry += TLanes.Count)
            {
                var found = slotFinder.Find(TLanes.Load(in keys, entry), TLanes.Load(in slack), out var sureLanes);
                if (!starts)
                {
                    found = TLanes.MultiplyAdd(TLanes.Load(in cells, entry), rowLength, found);
                }

                if (finishes)
                {
                    found = TLanes.ToIntegers(found);
                }

                TLanes.Store(found, ref cells, entry);
                slack = ref Unsafe.Add(ref slack, slackStep);
                if (sureLanes != allLanes)
                {
                    Unsafe.Add(ref doubt, (nuint)entry / (nuint)TLanes.Count) |= (ushort)(sureLanes ^ allLanes);
                    hasDoubts = true;
                }
            }

            return hasDoubts;
        }
    }
}
