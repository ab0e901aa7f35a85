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
