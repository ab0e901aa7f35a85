using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// ψ(u) = √G · ₁F₁(−iη; 1; iu), with the Gamow factor G, at many arguments. The weak force that nearly every pair has
/// takes two series in single precision, a vector at a time.
/// </summary>
internal sealed class CoulombWave
{
    // Two pions have this |η| at Q = 4 MeV. Up to it, neither the terms left out nor rounding move ψ by over 2·10⁻⁵.
    private const double StrongestInLanes = 0.25;
    private const float FarFrom = 10;
    private const int NearTerms = 34;
    private const int FarTerms = 9;

    // Powers of u over this, and coefficients times as many of it, stay within single precision.
    private const float Scale = 64;

    private readonly float[] _coefficients = Coefficients();
    private readonly ComplexLanes[] _waves = new ComplexLanes[Combinations.Capacity / Vector<float>.Count];

    /// <summary>One vector of the results.</summary>
    public ComplexLanes this[int vector]
    {
        [MethodImpl(Compile.Inline)]
        get => _waves[vector];
    }

    [MethodImpl(Compile.Hot)]
    public void Evaluate(double[] eta, double[] u, Combinations combinations)
    {
        SumPowers(eta.AsVectors(), u.AsVectors(), combinations.Vectors);
        TakeFar(eta.AsVectors(), u.AsVectors(), combinations.Vectors);
        for (var entry = FirstStrong(eta, combinations.Count); entry < combinations.Count; entry++)
        {
            if (Math.Abs(eta[entry]) > StrongestInLanes)
            {
                Replace(entry, StrongCoulombWave.At(eta[entry], u[entry]));
            }
        }
    }

    /// <summary>Where the first vector with a strong force starts. Most batches have none.</summary>
    [MethodImpl(Compile.Inline)]
    private static int FirstStrong(double[] eta, int count)
    {
        var (entry, most) = (0, Vector.Create(StrongestInLanes));
        while (entry < count && Vector.LessThanOrEqualAll(Vector.Abs(new Vector<double>(eta, entry)), most))
        {
            entry += Vector<double>.Count;
        }

        return entry;
    }

    private static float[] Coefficients() =>
    [
        .. Enumerable.Range(0, NearTerms + 1)
            .Select(n => (float)(Math.Pow(Scale, n) / Math.Pow(MathNet.Numerics.SpecialFunctions.Factorial(n), 2))),
    ];

    [MethodImpl(Compile.Inline)]
    private static Vector<float> Narrow(Span<Vector<double>> values, int vector) =>
        Vector.Narrow(values[2 * vector], values[2 * vector + 1]);

    /// <summary>The Bernoulli series of x / (eˣ − 1), with x = 2πη.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<float> GamowFactor(Vector<float> eta)
    {
        var x = MathF.Tau * eta;
        var square = x * x;
        var sum = Phase.Horner(Vector.Create(1 / 47_900_160f), square, -1 / 1_209_600f);
        sum = Phase.Horner(Phase.Horner(sum, square, 1 / 30_240f), square, -1 / 720f);
        return Phase.Horner(Phase.Horner(sum, square, 1 / 12f), square, 1) - 0.5f * x;
    }

    /// <summary>arg Γ(1 + iη) = −γη + ζ(3) η³/3 − ζ(5) η⁵/5 + …</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<float> PhaseShift(Vector<float> eta)
    {
        var square = eta * eta;
        var sum = Phase.Horner(Vector.Create(1.008_349f / 7), square, -1.036_928f / 5);
        return eta * Phase.Horner(Phase.Horner(sum, square, 1.202_057f / 3), square, -0.577_215_7f);
    }

    /// <summary>
    /// e^(iθ) S₁ − (η/u) e^(i(u − θ)) S₂, with θ = η ln u − arg Γ(1 + iη). Term n + 1 is term n times
    /// i (n − iη)² / ((n + 1) u) in S₁, and times −i (n + 1 + iη)² / ((n + 1) u) in S₂.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static ComplexLanes Far(Vector<float> eta, Vector<float> u, Vector<float> logarithm, Phase ofU)
    {
        var perU = Vector<float>.One / u;
        var strength = eta * perU;
        var (twiceEta, etaSquared) = (strength + strength, eta * strength);
        var one = new ComplexLanes(Vector<float>.One, Vector<float>.Zero);

        // Every term of S₁ after the first holds η², so it needs fewer.
        var incoming = one.Horner(twiceEta * (3 / 4f), perU * (9 / 4f) - etaSquared * (1 / 4f), 1)
            .Horner(twiceEta * (2 / 3f), perU * (4 / 3f) - etaSquared * (1 / 3f), 1)
            .Horner(strength, (perU - etaSquared) * (1 / 2f), 1)
            .Horner(Vector<float>.Zero, -etaSquared, 1);
        var scattered = one;
        for (float next = FarTerms; next > 0; next--)
        {
            scattered = scattered.Horner(twiceEta, etaSquared * (1 / next) - perU * next, 1);
        }

        var theta = new Phase((eta * logarithm - PhaseShift(eta)) * (1 / MathF.Tau));
        incoming *= theta.Exp;
        scattered *= (ofU - theta).Exp;
        return new(incoming.Real - strength * scattered.Real, incoming.Imaginary - strength * scattered.Imaginary);
    }

    /// <summary>
    /// The power series, whose term n is the product of u (η + ik) over k below n, divided by n!². Two vectors go at
    /// once, so that neither waits for its own last step.
    /// </summary>
    [MethodImpl(Compile.Leaf)]
    private void SumPowers(Span<Vector<double>> eta, Span<Vector<double>> u, int vectors)
    {
        var (coefficients, most) = (_coefficients, Vector.Create(FarFrom));
        for (var at = 0; at < vectors; at += 2)
        {
            var firstU = Vector.MinNative(Narrow(u, at), most) * (1 / Scale);
            var secondU = Vector.MinNative(Narrow(u, at + 1), most) * (1 / Scale);
            var (firstEta, secondEta) = (Narrow(eta, at) * firstU, Narrow(eta, at + 1) * secondU);
            var first = new ComplexLanes(Vector.Create(coefficients[^1]), Vector<float>.Zero);
            var second = first;
            var k = Vector.Create<float>(NearTerms);
            for (var n = coefficients.Length - 2; n >= 0; n--)
            {
                k -= Vector<float>.One;
                first = first.Horner(firstEta, k * firstU, coefficients[n]);
                second = second.Horner(secondEta, k * secondU, coefficients[n]);
            }

            _waves[at] = first;
            _waves[at + 1] = second;
        }
    }

    /// <summary>Normalizes the near lanes, and gives the others the asymptotic series.</summary>
    [MethodImpl(Compile.Leaf)]
    private void TakeFar(Span<Vector<double>> etas, Span<Vector<double>> us, int vectors)
    {
        for (var at = 0; at < vectors; at++)
        {
            var (eta, u) = (Narrow(etas, at), Narrow(us, at));
            var isNear = Vector.LessThan(u, Vector.Create(FarFrom));

            // Beyond the upper limit, the wave is a plane one, and its phase is not resolved.
            u = Vector.ClampNative(u, Vector.Create(FarFrom), Vector.Create(1e15f));
            var far = Far(eta, u, Vector.Log(u), Phase.Of(us, at, 1 / Math.Tau));
            var root = Vector.SquareRoot(GamowFactor(eta));
            _waves[at] = new(
                Vector.ConditionalSelect(isNear, root * _waves[at].Real, far.Real),
                Vector.ConditionalSelect(isNear, root * _waves[at].Imaginary, far.Imaginary));
        }
    }

    private void Replace(int entry, Complex wave)
    {
        var (vector, lane) = Math.DivRem(entry, Vector<float>.Count);
        _waves[vector] = new(
            _waves[vector].Real.WithElement(lane, (float)wave.Real),
            _waves[vector].Imaginary.WithElement(lane, (float)wave.Imaginary));
    }
}
