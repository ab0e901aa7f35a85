using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// A track in each lane. It has E + pz and E − pz in place of E and pz, as Q² then does not cancel along the beam.
/// </summary>
internal struct TrackLanes<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public TLanes X;
    public TLanes Y;
    public TLanes Plus;
    public TLanes Minus;

    /// <summary>The track's part of the slack of Q², and of the square of a summed pT.</summary>
    public TLanes Slack;

    /// <summary>Consecutive rows of <see cref="TrackColumns"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Load(ref float row, nint stride) => new()
    {
        X = TLanes.Load(in row),
        Y = TLanes.Load(in row, TrackColumns.Y * stride),
        Plus = TLanes.Load(in row, TrackColumns.Plus * stride),
        Minus = TLanes.Load(in row, TrackColumns.Minus * stride),
        Slack = TLanes.Load(in row, TrackColumns.Slack * stride),
    };

    /// <summary>One row of <see cref="TrackColumns"/> in every lane.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Broadcast(ref float row, nint stride) => new()
    {
        X = TLanes.Broadcast(row),
        Y = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Y * stride)),
        Plus = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Plus * stride)),
        Minus = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Minus * stride)),
        Slack = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Slack * stride)),
    };

    /// <summary>Writes the momenta of the chosen lanes to consecutive rows, as <see cref="Load"/> reads them.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly void StorePacked(TLanes order, ref float row, nint stride)
    {
        LaneMath.StorePacked(X, order, ref row);
        LaneMath.StorePacked(Y, order, ref row, TrackColumns.Y * stride);
        LaneMath.StorePacked(Plus, order, ref row, TrackColumns.Plus * stride);
        LaneMath.StorePacked(Minus, order, ref row, TrackColumns.Minus * stride);
    }

    /// <summary>Q² = Δp² − ΔE², which can be negative.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly TLanes QSquared(in TrackLanes<TLanes> other)
    {
        var x = X - other.X;
        var y = Y - other.Y;
        return TLanes.MultiplyAdd(Plus - other.Plus, other.Minus - Minus, TLanes.MultiplyAdd(x, x, y * y));
    }

    /// <summary>The square of the summed pT, with further momenta that are given by their sums.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly TLanes PtSquaredWith(TLanes otherX, TLanes otherY)
    {
        var x = X + otherX;
        var y = Y + otherY;
        return TLanes.MultiplyAdd(x, x, y * y);
    }
}
