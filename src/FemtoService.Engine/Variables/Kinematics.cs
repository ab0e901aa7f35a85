using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Variables;

/// <summary>The quantities of pairs in double precision. They define which bin a combination is in.</summary>
internal static class Kinematics
{
    /// <summary>Q² = Δp² − ΔE², and 0 where negative.</summary>
    [MethodImpl(Compile.Inline)]
    public static double QSquared(in FourMomentum a, in FourMomentum b) => NotNegative(-Dot(a - b, a - b));

    /// <summary>The square of a pair's Q, which between species of different masses is 2k*.</summary>
    [MethodImpl(Compile.Inline)]
    public static double QSquared(in FourMomentum a, in FourMomentum b, bool massesDiffer) =>
        massesDiffer ? RestFrameQSquared(a, b) : QSquared(a, b);

    /// <summary>(2k*)² = (q·P)² / P² − q², for the difference q and the sum P of four-momenta of any masses.</summary>
    [MethodImpl(Compile.Hot)]
    public static double RestFrameQSquared(in FourMomentum a, in FourMomentum b)
    {
        var difference = a - b;
        var sum = a + b;
        var product = Dot(difference, sum);
        return NotNegative(product * product / Dot(sum, sum) - Dot(difference, difference));
    }

    /// <summary>|q_out|, |q_side| and |q_long|, after a boost along the beam to where the pair has no pz.</summary>
    [MethodImpl(Compile.Hot)]
    public static (double Out, double Side, double Long) OutSideLong(in FourMomentum a, in FourMomentum b)
    {
        var difference = a - b;
        var sum = a + b;

        // The nudge is lost in rounding, unless the pair has no pT at all. It then makes x the outward direction.
        var sumX = sum.Px + 1e-100;
        var dot = difference.Px * sumX + difference.Py * sum.Py;
        var cross = difference.Py * sumX - difference.Px * sum.Py;
        var along = a.Pz * b.E - b.Pz * a.E;
        var perPtSquared = 1 / (sumX * sumX + sum.Py * sum.Py);
        return (
            Math.Sqrt(dot * dot * perPtSquared),
            Math.Sqrt(cross * cross * perPtSquared),
            Math.Sqrt(4 * along * along / NotNegative((sum.E - sum.Pz) * (sum.E + sum.Pz))));
    }

    [MethodImpl(Compile.Inline)]
    private static double Dot(in FourMomentum a, in FourMomentum b) =>
        a.E * b.E - (a.Px * b.Px + a.Py * b.Py + a.Pz * b.Pz);

    [MethodImpl(Compile.Inline)]
    private static double NotNegative(double value) => value > 0 ? value : 0;
}
