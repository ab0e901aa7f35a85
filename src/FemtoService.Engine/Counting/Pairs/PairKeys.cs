using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Q² of two tracks of one mass.</summary>
internal readonly struct InvariantQKey : IPairKey
{
    public static bool AreSquares => true;

    [MethodImpl(Compile.Inline)]
    public static PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes> =>
        new() { First = pair.A.QSquared(pair.B), Slack = pair.A.Slack + pair.B.Slack };
}

/// <summary>(2k*)² = Q² + (m² − m′²)² / M², for tracks of different masses and their invariant mass M.</summary>
internal readonly struct RestFrameQKey : IPairKey
{
    public static bool AreSquares => true;

    [MethodImpl(Compile.Inline)]
    public static PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes>
    {
        var qSquared = pair.A.QSquared(pair.B);
        var slack = TLanes.Broadcast(4) * (pair.A.Slack + pair.B.Slack);
        var difference = pair.ExtraOfA - pair.ExtraOfB;
        var massSquared = TLanes.MultiplyAdd(TLanes.Broadcast(2), pair.ExtraOfA + pair.ExtraOfB, qSquared);

        // Only rounding can bring M² below either. The definition, too, is ill-conditioned where M² is near 0.
        var divisor = TLanes.Max(TLanes.Max(massSquared, TLanes.Abs(difference)), slack);
        return new()
        {
            First = qSquared + difference * (difference / divisor),
            Slack = TLanes.Choose(new(slack, massSquared), slack, TLanes.Broadcast(Precision.Unbounded)),
        };
    }
}

/// <summary>|q_out|, |q_side| and |q_long|.</summary>
internal readonly struct OutSideLongKey : IPairKey
{
    private const float LeastPtSquared = 1e-30f;

    public static int Axes => 3;

    [MethodImpl(Compile.Inline)]
    public static PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes>
    {
        ref readonly var a = ref pair.A;
        ref readonly var b = ref pair.B;
        var (x, y) = (a.X - b.X, a.Y - b.Y);
        var (sumX, sumY) = (a.X + b.X, a.Y + b.Y);
        var mtSquared = (a.Plus + b.Plus) * (a.Minus + b.Minus);
        var perMt = LaneMath.InverseRoot(mtSquared);
        var perPt = LaneMath.InverseRoot(
            TLanes.MultiplyAdd(sumX, sumX, TLanes.MultiplyAdd(sumY, sumY, TLanes.Broadcast(LeastPtSquared))));

        // The second term is for the outward direction, which is uncertain where the pair has little pT.
        var roundings = mtSquared * (perMt + perPt);
        return new()
        {
            First = TLanes.Abs(TLanes.MultiplyAdd(x, sumX, y * sumY)) * perPt,
            Second = TLanes.Abs(y * sumX - x * sumY) * perPt,
            Third = TLanes.Abs(a.Plus * b.Minus - a.Minus * b.Plus) * perMt,
            Slack = TLanes.MultiplyAdd(roundings, TLanes.Broadcast(6 * Precision.Rounding), a.Slack + b.Slack),
        };
    }
}

/// <summary>The distance between two coordinates, the short way round.</summary>
internal readonly struct SeparationKey : IPairKey
{
    [MethodImpl(Compile.Inline)]
    public static PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes>
    {
        var distance = TLanes.Abs(pair.ExtraOfA - pair.ExtraOfB);
        return new() { First = TLanes.Min(distance, pair.Period - distance), Slack = pair.A.Slack + pair.B.Slack };
    }
}

/// <summary>The two coordinates themselves.</summary>
internal readonly struct PlaneKey : IPairKey
{
    public static int Axes => 2;

    [MethodImpl(Compile.Inline)]
    public static PairKeys<TLanes> Estimate<TLanes>(in PairLanes<TLanes> pair)
        where TLanes : struct, ILanes<TLanes> =>
        new() { First = pair.ExtraOfA, Second = pair.ExtraOfB, Slack = pair.A.Slack + pair.B.Slack };
}
