using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// The sine and cosine of any phase, to 2·10⁻⁷. Those of the framework go lane by lane once a phase is large, which
/// every long-lived decay brings about.
/// </summary>
internal static class Phase
{
    /// <summary>The turns in a product of a momentum in GeV and a distance in fm.</summary>
    public const double TurnsPerGeVFm = 1 / (Math.Tau * Constants.HbarC);

    // Beyond this, rounding decides where in its turn a phase lies. Its sine and cosine are then their mean, 0.
    private const double MostTurns = 1L << 42;

    [MethodImpl(Compile.Inline)]
    public static Vector<double> Cos(Vector<double> turns)
    {
        var sine = SinOfHalf(Half(turns));
        return IfResolved(turns, Vector<double>.One - 2 * sine * sine);
    }

    [MethodImpl(Compile.Inline)]
    public static ComplexLanes Exp(Vector<double> turns)
    {
        var half = Half(turns);
        var (sine, cosine) = (SinOfHalf(half), CosOfHalf(half));
        return new(IfResolved(turns, Vector<double>.One - 2 * sine * sine), IfResolved(turns, 2 * sine * cosine));
    }

    /// <summary>Half the angle, in radians from −π/2 to π/2.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<double> Half(Vector<double> turns) => Math.PI * (turns - Vector.Round(turns));

    [MethodImpl(Compile.Inline)]
    private static Vector<double> IfResolved(Vector<double> turns, Vector<double> values) =>
        values & Vector.LessThan<double>(Vector.Abs(turns), Vector.Create(MostTurns));

    [MethodImpl(Compile.Inline)]
    private static Vector<double> SinOfHalf(Vector<double> x)
    {
        var square = x * x;
        var sum = Horner(Vector.Create(-1 / 39_916_800.0), square, 1 / 362_880.0);
        sum = Horner(Horner(sum, square, -1 / 5040.0), square, 1 / 120.0);
        return x * Horner(Horner(sum, square, -1 / 6.0), square, 1);
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<double> CosOfHalf(Vector<double> x)
    {
        var square = x * x;
        var sum = Horner(Horner(Vector.Create(1 / 479_001_600.0), square, -1 / 3_628_800.0), square, 1 / 40_320.0);
        sum = Horner(Horner(sum, square, -1 / 720.0), square, 1 / 24.0);
        return Horner(Horner(sum, square, -1 / 2.0), square, 1);
    }

    /// <summary>One step in the sum of a polynomial, from its highest power down.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> Horner(Vector<double> sum, Vector<double> x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, Vector.Create(coefficient));
}

/// <summary>A complex number in each lane.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct ComplexLanes(Vector<double> real, Vector<double> imaginary)
{
    public readonly Vector<double> Real = real;
    public readonly Vector<double> Imaginary = imaginary;

    public Vector<double> SquaredMagnitude
    {
        [MethodImpl(Compile.Inline)]
        get => Real * Real + Imaginary * Imaginary;
    }

    [MethodImpl(Compile.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) => new(
        Vector.MultiplyAddEstimate(a.Real, b.Real, -a.Imaginary * b.Imaginary),
        Vector.MultiplyAddEstimate(a.Real, b.Imaginary, a.Imaginary * b.Real));

    /// <summary>1 + this × ratio, which is one step in the sum of a series from its last term back.</summary>
    [MethodImpl(Compile.Inline)]
    public ComplexLanes Horner(Vector<double> real, Vector<double> imaginary) => new(
        Vector.MultiplyAddEstimate(Real, real, Vector.MultiplyAddEstimate(Imaginary, -imaginary, Vector<double>.One)),
        Vector.MultiplyAddEstimate(Real, imaginary, Imaginary * real));
}
