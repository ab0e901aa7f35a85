using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// The weight of two charged particles: |ψ(ρ + κ)|² if they are distinct, and |e^(iκ) ψ(ρ − κ) + e^(−iκ) ψ(ρ + κ)|² / 2
/// if they are identical. Here ρ = k* r* / ħc, and κ is the same with the scalar product of the two vectors.
/// </summary>
internal sealed class CoulombPairs : IWave
{
    // Two pions have this |η| at Q = 10⁻⁵ GeV. It is infinite for equal momenta, and so would their attraction be.
    private const double StrongestEta = 100;

    private readonly WaveTracks _particles;
    private readonly WaveTracks _partners;
    private readonly bool _areIdentical;
    private readonly double _etaTimesQ;
    private readonly double _differenceOfSquares;
    private readonly double _squaredSumOfMasses;
    private readonly double _squaredDifferenceOfMasses;

    // For each pair: q², q·Δx, P·Δx and Δx², which then become η, κ, ρ + κ and ρ − κ.
    private readonly double[] _eta = new double[Combinations.Capacity];
    private readonly double[] _kappa = new double[Combinations.Capacity];
    private readonly double[] _plus = new double[Combinations.Capacity];
    private readonly double[] _minus = new double[Combinations.Capacity];
    private readonly CoulombWave _atPlus = new();
    private readonly CoulombWave _atMinus = new();

    public CoulombPairs(WaveTracks particles, WaveTracks partners, SelectionSpec first, SelectionSpec second)
    {
        var (mass, otherMass) = (first.OneMass!.Value, second.OneMass!.Value);
        _particles = particles;
        _partners = partners;
        (_etaTimesQ, _areIdentical) = CoulombPair.Between(first, second)!;
        _differenceOfSquares = (mass - otherMass) * (mass + otherMass);
        _squaredSumOfMasses = (mass + otherMass) * (mass + otherMass);
        _squaredDifferenceOfMasses = (mass - otherMass) * (mass - otherMass);
    }

    public float[][] Weights { get; } = [new float[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        var length = combinations.Vectors * Vector<float>.Count;
        FindProducts(new WavePairs(combinations, _particles, _partners), length);
        FindArguments(length);
        _atPlus.Evaluate(_eta, _plus, combinations);
        if (_areIdentical)
        {
            _atMinus.Evaluate(_eta, _minus, combinations);
        }

        Square(Weights[0].AsVectors()[..combinations.Vectors]);
    }

    [MethodImpl(Compile.Leaf)]
    private void FindProducts(WavePairs pairs, int length)
    {
        var metric = Vector256.Create(-1.0, -1, -1, 1);
        var (ofQ, withQ, withSum, ofDistance) = (_eta, _kappa, _plus, _minus);
        for (var entry = 0; entry < length; entry++)
        {
            var apart = pairs.Particle(entry) - pairs.Partner(entry);
            var sums = WaveTrack.Sums(
                apart.Momentum * apart.Momentum * metric,
                apart.Momentum * apart.Point,
                (pairs.Particle(entry).Momentum + pairs.Partner(entry).Momentum) * apart.Point,
                apart.Point * apart.Point * metric);
            (ofQ[entry], withQ[entry], withSum[entry], ofDistance[entry]) = (sums[0], sums[1], sums[2], sums[3]);
        }
    }

    /// <summary>On shell, q·P = m₁² − m₂² and P² = 2 m₁² + 2 m₂² − q².</summary>
    [MethodImpl(Compile.Leaf)]
    private void FindArguments(int length)
    {
        const double PerGeVFm = 1 / (2 * Constants.HbarC);
        var leastQ = Vector.Create(Math.Abs(_etaTimesQ) / StrongestEta);
        var zero = Vector<double>.Zero;
        for (var at = 0; at < length; at += Vector<double>.Count)
        {
            var (ofQ, withSum) = (new Vector<double>(_eta, at), new Vector<double>(_plus, at));
            var beyondRest = Vector.MaxNative(Vector.Create(_squaredDifferenceOfMasses) - ofQ, zero);
            var perSum = Vector<double>.One / (Vector.Create(_squaredSumOfMasses) + beyondRest);
            var along = _differenceOfSquares * perSum;
            var q = Vector.SquareRoot(Vector.MaxNative(_differenceOfSquares * along - ofQ, zero));
            var distance = Vector.MaxNative(withSum * withSum * perSum - new Vector<double>(_minus, at), zero);
            var rho = PerGeVFm * q * Vector.SquareRoot(distance);
            var kappa = PerGeVFm * (along * withSum - new Vector<double>(_kappa, at));

            (Vector.Create(_etaTimesQ) / Vector.MaxNative(q, leastQ)).CopyTo(_eta, at);
            kappa.CopyTo(_kappa, at);
            Vector.MaxNative(rho + kappa, zero).CopyTo(_plus, at);
            Vector.MaxNative(rho - kappa, zero).CopyTo(_minus, at);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Square(Span<Vector<float>> weights)
    {
        var kappa = _kappa.AsVectors();
        for (var at = 0; at < weights.Length; at++)
        {
            var plus = _atPlus[at];
            weights[at] = plus.Dot(plus);
            if (_areIdentical)
            {
                var minus = _atMinus[at];
                var turned = minus * Phase.Of(kappa, at, 2 / Math.Tau).Exp;
                weights[at] = 0.5f * (weights[at] + minus.Dot(minus)) + turned.Dot(plus);
            }
        }
    }
}
