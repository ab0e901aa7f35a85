using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>1 + cos(q·Δx / ħc).</summary>
internal sealed class PlanePairs(WaveTracks particles, WaveTracks partners) : IWave
{
    public double[][] Weights { get; } = [new double[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        FindProducts(combinations, Weights[0].AsSpan(0, combinations.Count));
        ToWeights(Weights[0].AsSpan(0, Vectors.Padded(combinations.Count)).AsVectors());
    }

    [MethodImpl(Compile.Leaf)]
    private static void ToWeights(Span<Vector<double>> products)
    {
        foreach (ref var product in products)
        {
            product = Vector<double>.One + Phase.Cos(Phase.TurnsPerGeVFm * product);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FindProducts(Combinations combinations, Span<double> products)
    {
        var seconds = combinations.Seconds.AsSpan(0, products.Length);
        var thirds = combinations.Thirds.AsSpan(0, products.Length);
        ref var ofParticles = ref particles.First;
        ref var ofPartners = ref partners.First;
        for (var entry = 0; entry < products.Length; entry++)
        {
            ref readonly var a = ref Unsafe.Add(ref ofParticles, seconds[entry]);
            ref readonly var b = ref Unsafe.Add(ref ofPartners, thirds[entry]);
            products[entry] = Vector256.Sum((a.Momentum - b.Momentum) * (a.Point - b.Point));
        }
    }
}

/// <summary>
/// The sum over a triplet's six permutations: 1, a cosine for each pair, and one for each of the two cycles. The second
/// weight is the mean of those of its three pairs.
/// </summary>
internal sealed class PlaneTriplets(WaveTracks tracks) : IWave
{
    private const int Pairs = 3;

    // For the pairs and then the cycles.
    private readonly double[][] _products = [.. Enumerable.Range(0, 5).Select(_ => new double[Combinations.Capacity])];

    public double[][] Weights { get; } = [new double[Combinations.Capacity], new double[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        FindProducts(combinations);
        var length = Vectors.Padded(combinations.Count);
        var (sums, ofPairs) = (Weights[0], Weights[1]);
        sums.AsSpan(0, length).Fill(1);
        for (var permutation = 0; permutation < _products.Length; permutation++)
        {
            AddCosines(_products[permutation].AsSpan(0, length).AsVectors(), sums.AsVectors());
            for (var entry = 0; permutation == Pairs - 1 && entry < length; entry++)
            {
                ofPairs[entry] = 1 + (sums[entry] - 1) * (1.0 / Pairs);
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private static void AddCosines(Span<Vector<double>> products, Span<Vector<double>> sums)
    {
        for (var at = 0; at < products.Length; at++)
        {
            sums[at] += Phase.Cos(Phase.TurnsPerGeVFm * products[at]);
        }
    }

    /// <summary>From differences alone, so that it cannot matter where the event lies.</summary>
    [MethodImpl(Compile.Leaf)]
    private void FindProducts(Combinations combinations)
    {
        var (of12, of23, of13) = (_products[0], _products[1], _products[2]);
        var (forward, backward) = (_products[3], _products[4]);
        for (var entry = 0; entry < combinations.Count; entry++)
        {
            ref readonly var a = ref Unsafe.Add(ref tracks.First, combinations.Firsts[entry]);
            ref readonly var b = ref Unsafe.Add(ref tracks.First, combinations.Seconds[entry]);
            ref readonly var c = ref Unsafe.Add(ref tracks.First, combinations.Thirds[entry]);
            var (q12, q23, q13) = (a.Momentum - b.Momentum, b.Momentum - c.Momentum, a.Momentum - c.Momentum);
            var (x12, x23, x13) = (a.Point - b.Point, b.Point - c.Point, a.Point - c.Point);
            of12[entry] = Vector256.Sum(q12 * x12);
            of23[entry] = Vector256.Sum(q23 * x23);
            of13[entry] = Vector256.Sum(q13 * x13);
            forward[entry] = Vector256.Sum(q12 * x13 + q23 * x23);
            backward[entry] = Vector256.Sum(q13 * x13 - q12 * x23);
        }
    }
}
