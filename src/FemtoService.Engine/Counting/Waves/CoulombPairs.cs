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
    private readonly CoulombList _atPlus = new();
    private readonly CoulombList _atMinus = new();

    public CoulombPairs(WaveTracks particles, WaveTracks partners, SelectionSpec first, SelectionSpec second)
    {
        var (mass, otherMass) = (first.OneMass!.Value, second.OneMass!.Value);
        var reducedMass = mass * otherMass / (mass + otherMass);
        _particles = particles;
        _partners = partners;
        _areIdentical = first.OneSpecies == second.OneSpecies;
        _etaTimesQ = 2 * first.OneCharge!.Value * second.OneCharge!.Value * Constants.FineStructure * reducedMass;
        _differenceOfSquares = (mass - otherMass) * (mass + otherMass);
        _squaredSumOfMasses = (mass + otherMass) * (mass + otherMass);
        _squaredDifferenceOfMasses = (mass - otherMass) * (mass - otherMass);
    }

    public double[][] Weights { get; } = [new double[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        var count = combinations.Count;
        FindProducts(combinations);
        FindArguments(Vectors.Padded(count));
        _atPlus.Evaluate(_eta.AsSpan(0, count), _plus);
        if (_areIdentical)
        {
            _atMinus.Evaluate(_eta.AsSpan(0, count), _minus);
        }

        Square(Weights[0].AsSpan(0, Vectors.Padded(count)).AsVectors());
    }

    [MethodImpl(Compile.Leaf)]
    private void FindProducts(Combinations combinations)
    {
        var metric = Vector256.Create(-1.0, -1, -1, 1);
        var (ofQ, withQ, withSum, ofDistance) = (_eta, _kappa, _plus, _minus);
        for (var entry = 0; entry < combinations.Count; entry++)
        {
            ref readonly var a = ref Unsafe.Add(ref _particles.First, combinations.Seconds[entry]);
            ref readonly var b = ref Unsafe.Add(ref _partners.First, combinations.Thirds[entry]);
            var (q, distance) = (a.Momentum - b.Momentum, a.Point - b.Point);
            ofQ[entry] = Vector256.Sum(q * q * metric);
            withQ[entry] = Vector256.Sum(q * distance);
            withSum[entry] = Vector256.Sum((a.Momentum + b.Momentum) * distance);
            ofDistance[entry] = Vector256.Sum(distance * distance * metric);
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
    private void Square(Span<Vector<double>> weights)
    {
        var kappa = _kappa.AsVectors();
        for (var at = 0; at < weights.Length; at++)
        {
            var plus = _atPlus[at];
            weights[at] = plus.SquaredMagnitude;
            if (_areIdentical)
            {
                var minus = _atMinus[at];
                var turned = minus * Phase.Exp(kappa[at] * (1 / Math.PI));
                var interference = turned.Real * plus.Real + turned.Imaginary * plus.Imaginary;
                weights[at] = 0.5 * (weights[at] + minus.SquaredMagnitude) + interference;
            }
        }
    }
}
