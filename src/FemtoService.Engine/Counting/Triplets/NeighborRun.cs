using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Consecutive ones of a pivot's neighbors.</summary>
internal readonly record struct NeighborRun<TLanes>(Neighbors<TLanes> Of, int Start, int Length)
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(Compile.Inline)]
    public bool Is(NeighborRun<TLanes> other) => Of == other.Of && Start == other.Start;

    /// <summary>The row in the lineup of one of them, counted within the run.</summary>
    [MethodImpl(Compile.Inline)]
    public int TrackOf(int neighbor) => Of.TrackOf(Start + neighbor);
}
