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
        where TLanes : struct, ILanes<TLanes> => (isFirst, isLast) switch
        {
            (true, true) => For<TLanes, Yes, Yes>(edges),
            (true, false) => For<TLanes, Yes, No>(edges),
            (false, true) => For<TLanes, No, Yes>(edges),
            (false, false) => For<TLanes, No, No>(edges),
        };

    /// <summary>Takes the cells of the entries one axis further. Returns whether any entry may be in doubt.</summary>
    /// <param name="keys">The entries' keys on this axis, which may be overwritten.</param>
    /// <param name="entries">How many there are. Whole vectors are read and written.</param>
    /// <param name="slack">The entries' slack.</param>
    /// <param name="slackStep">How far the next vector's slack lies on; 0 if all have the same.</param>
    /// <param name="cells">The entries' cells.</param>
    /// <param name="doubts">For each vector, gains a bit for each lane that is too close to an edge.</param>
    public abstract bool Subdivide(
        ref float keys, nint entries, ref float slack, nint slackStep, ref float cells, ushort[] doubts);

    private static KeyAxis For<TLanes, TFirst, TLast>(KeyEdges edges)
        where TLanes : struct, ILanes<TLanes>
        where TFirst : struct, IFlag
        where TLast : struct, IFlag
    {
        KeyAxis With<TFinder>(TFinder finder)
            where TFinder : struct, ISlotFinder<TLanes> => new Pass<TLanes, TFinder, TFirst, TLast>(finder, edges.Bins);

        return EqualEdges.Of(edges) switch
        {
            { } equal when edges.AreSquares => With(new EqualBins<TLanes, Yes>(equal)),
            { } equal => With(new EqualBins<TLanes, No>(equal)),
            _ when FewBins<TLanes>.Fits(edges) => With(new FewBins<TLanes>(edges)),
            _ when !SearchedBins<TLanes>.IsQuickFor(edges) && SlotTable.Of(edges) is { } table => edges.AreSquares
                ? new StretchedAxis<TLanes, Yes>(table, With(new NearestSlot<TLanes>(table)))
                : new StretchedAxis<TLanes, No>(table, With(new NearestSlot<TLanes>(table))),
            _ => With(new SearchedBins<TLanes>(edges)),
        };
    }

    private sealed class Pass<TLanes, TFinder, TFirst, TLast>(TFinder finder, int bins) : KeyAxis
        where TLanes : struct, ILanes<TLanes>
        where TFinder : struct, ISlotFinder<TLanes>
        where TFirst : struct, IFlag
        where TLast : struct, IFlag
    {
        [MethodImpl(Compile.Leaf)]
        public override bool Subdivide(
            ref float keys, nint entries, ref float slack, nint slackStep, ref float cells, ushort[] doubts)
        {
            // A local copy stays in registers.
            var slotFinder = finder;
            var rowLength = TLanes.Broadcast(bins + 1);
            var allLanes = (1u << TLanes.Count) - 1;
            ref var doubt = ref MemoryMarshal.GetArrayDataReference(doubts);
            var hasDoubts = false;
            for (nint entry = 0; entry < entries; entry += TLanes.Count)
            {
                var found = slotFinder.Find(TLanes.Load(in keys, entry), TLanes.Load(in slack), out var sureLanes);
                if (!TFirst.IsSet)
                {
                    found = TLanes.MultiplyAdd(TLanes.Load(in cells, entry), rowLength, found);
                }

                if (TLast.IsSet)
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
