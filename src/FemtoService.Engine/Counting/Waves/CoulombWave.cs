using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// ψ(u) = √G · ₁F₁(−iη; 1; iu), with the Gamow factor G, a vector at a time. It holds to 10⁻⁵ for a weak force, which
/// nearly every pair has.
/// </summary>
internal static class CoulombWave
{
    /// <summary>The largest |η|. Two pions have it at Q = 2 MeV.</summary>
    public const double StrongestInLanes = 0.5;

    /// <summary>Where the asymptotic series takes over from the power series.</summary>
    public const double FarFrom = 12;

    private const int NearTerms = 40;
    private const int FarTerms = 8;

    /// <summary>The power series, in which term n + 1 is term n times u (η + in) / (n + 1)².</summary>
    [MethodImpl(Compile.Inline)]
    public static ComplexLanes Near(Vector<double> eta, Vector<double> u)
    {
        var etaTimesU = eta * u;
        var sum = new ComplexLanes(Vector<double>.One, Vector<double>.Zero);
        for (double n = NearTerms - 1; n >= 0; n--)
        {
            var perSquare = 1 / ((n + 1) * (n + 1));
            sum = sum.Horner(etaTimesU * perSquare, u * (n * perSquare));
        }

        var exponent = Math.Tau * eta;
        var root = Vector.SquareRoot(exponent / (Vector.Exp(exponent) - Vector<double>.One));
        return new(root * sum.Real, root * sum.Imaginary);
    }

    /// <summary>
    /// e^(iθ) S₁ − (η/u) e^(i(u − θ)) S₂, with θ = η ln u − arg Γ(1 + iη). Term n + 1 is term n times
    /// i (n − iη)² / ((n + 1) u) in S₁, and times −i (n + 1 + iη)² / ((n + 1) u) in S₂.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static ComplexLanes Far(Vector<double> eta, Vector<double> u)
    {
        var perU = Vector<double>.One / u;
        var (twiceEta, etaSquared) = (2 * eta * perU, eta * eta * perU);
        var incoming = new ComplexLanes(Vector<double>.One, Vector<double>.Zero);
        var scattered = incoming;
        for (double n = FarTerms - 1; n >= 0; n--)
        {
            var perNext = 1 / (n + 1);
            incoming = incoming.Horner(twiceEta * (n * perNext), perU * (n * n * perNext) - etaSquared * perNext);
            scattered = scattered.Horner(twiceEta, etaSquared * perNext - perU * (n + 1));
        }

        var theta = eta * Vector.Log(u) - PhaseShift(eta);
        incoming *= Phase.Exp(theta * (1 / Math.Tau));
        scattered *= Phase.Exp((u - theta) * (1 / Math.Tau));
        var strength = eta * perU;
        return new(incoming.Real - strength * scattered.Real, incoming.Imaginary - strength * scattered.Imaginary);
    }

    /// <summary>arg Γ(1 + iη) = −γη + ζ(3) η³/3 − ζ(5) η⁵/5 + …</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<double> PhaseShift(Vector<double> eta)
    {
        var square = eta * eta;
        var sum = Phase.Horner(Vector.Create(-1.000_122_713 / 13), square, 1.000_494_189 / 11);
        sum = Phase.Horner(Phase.Horner(sum, square, -1.002_008_393 / 9), square, 1.008_349_277 / 7);
        sum = Phase.Horner(Phase.Horner(sum, square, -1.036_927_755 / 5), square, 1.202_056_903 / 3);
        return eta * Phase.Horner(sum, square, -0.577_215_665);
    }
}
