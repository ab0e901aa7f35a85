using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Estimates a pair variable's keys, one for each axis, in single precision.</summary>
internal interface IPairKey
{
    static virtual int Axes => 1;

    /// <summary>Whether each key is the square of its value. Otherwise it is the value itself.</summary>
    static virtual bool AreSquares => false;

    static abstract PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>A pair in each lane.</summary>
internal struct PairLanes<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public TrackLanes<TLanes> A;
    public TrackLanes<TLanes> B;

    /// <summary>Each track's value in the column <see cref="TrackColumns.Extra"/>.</summary>
    public TLanes ExtraOfA;
    public TLanes ExtraOfB;

    /// <summary>A full turn of the coordinate in that column.</summary>
    public TLanes Period;

    /// <summary>Puts one row of <see cref="TrackColumns"/> in every lane of track A.</summary>
    [MethodImpl(Compile.Inline)]
    public void BroadcastA(ref float row, nint stride)
    {
        A = TrackLanes<TLanes>.Broadcast(ref row, stride);
        ExtraOfA = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Extra * stride));
    }

    /// <summary>Puts consecutive rows in the lanes of track B.</summary>
    [MethodImpl(Compile.Inline)]
    public void LoadB(ref float row, nint stride)
    {
        B = TrackLanes<TLanes>.Load(ref row, stride);
        ExtraOfB = TLanes.Load(in row, TrackColumns.Extra * stride);
    }
}

/// <summary>The keys of a pair in each lane. Those of axes that the variable lacks are not read.</summary>
internal struct PairKeys<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public TLanes First;
    public TLanes Second;
    public TLanes Third;

    /// <summary>It holds for each key, and is at least the tracks' own, so that it holds for the slices too.</summary>
    public TLanes Slack;
}
