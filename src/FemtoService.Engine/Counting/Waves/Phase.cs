using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// A phase in each lane, in turns. Whole turns are dropped in double precision, and single precision then gives the
/// sine and cosine to 10⁻⁶. The framework's go lane by lane once a phase is large, as after any long-lived decay.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Phase(Vector<float> turns)
{
    /// <summary>The turns in a product of a momentum in GeV and a distance in fm.</summary>
    public const double TurnsPerGeVFm = 1 / (Math.Tau * Constants.HbarC);

    // Beyond this, rounding decides where in its turn a phase lies. Its sine and cosine are then their mean, 0.
    private const double MostTurns = 1L << 42;

    // NaN where it is not resolved.
    private readonly Vector<float> _turns = turns;

    public Vector<float> Cos
    {
        [MethodImpl(Compile.Inline)]
        get => CosOf(_turns);
    }

    /// <summary>e^(iφ).</summary>
    public ComplexLanes Exp
    {
        [MethodImpl(Compile.Inline)]
        get => new(CosOf(_turns), CosOf(_turns - Vector.Create(0.25f)));
    }

    /// <summary>Of the two vectors of values that make one of floats.</summary>
    [MethodImpl(Compile.Inline)]
    public static Phase Of(Span<Vector<double>> values, int vector, double turnsPerUnit) => new(
        Vector.Narrow(Fraction(turnsPerUnit * values[2 * vector]), Fraction(turnsPerUnit * values[2 * vector + 1])));

    [MethodImpl(Compile.Inline)]
    public static Phase operator -(Phase a, Phase b) => new(a._turns - b._turns);

    /// <summary>One step in the sum of a polynomial, from its highest power down.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<float> Horner(Vector<float> sum, Vector<float> x, float coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, Vector.Create(coefficient));

    // A lane with all bits set is NaN.
    [MethodImpl(Compile.Inline)]
    private static Vector<double> Fraction(Vector<double> turns) =>
        (turns - Vector.Round(turns)) | Vector.GreaterThan<double>(Vector.Abs(turns), Vector.Create(MostTurns));

    /// <summary>As the sine of an angle from −π/2 to π/2, by its Taylor series.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<float> CosOf(Vector<float> turns)
    {
        var x = Horner(Vector.Abs(turns - Vector.Round(turns)), Vector.Create(-MathF.Tau), MathF.PI / 2);
        var square = x * x;
        var sum = Horner(Horner(Vector.Create(-1 / 39_916_800f), square, 1 / 362_880f), square, -1 / 5040f);
        sum = Horner(Horner(Horner(sum, square, 1 / 120f), square, -1 / 6f), square, 1);
        return Vector.AndNot(x * sum, Vector.IsNaN(turns));
    }
}

/// <summary>A complex number in each lane.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct ComplexLanes(Vector<float> real, Vector<float> imaginary)
{
    public readonly Vector<float> Real = real;
    public readonly Vector<float> Imaginary = imaginary;

    [MethodImpl(Compile.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) => a.Horner(b.Real, b.Imaginary, 0);

    /// <summary>The real part of its product with another's conjugate.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<float> Dot(ComplexLanes other) => Real * other.Real + Imaginary * other.Imaginary;

    /// <summary>Its product with a factor, plus a real number: one step in the sum of a series from its end.</summary>
    [MethodImpl(Compile.Inline)]
    public ComplexLanes Horner(Vector<float> real, Vector<float> imaginary, float addend) => new(
        Vector.MultiplyAddEstimate(Real, real, Phase.Horner(Imaginary, -imaginary, addend)),
        Vector.MultiplyAddEstimate(Real, imaginary, Imaginary * real));
}
