using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>1 + cos(q·Δx / ħc).</summary>
internal sealed class PlanePairs(WaveTracks particles, WaveTracks partners) : IWave
{
    private readonly double[] _products = new double[Combinations.Capacity];

    public float[][] Weights { get; } = [new float[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        FindProducts(combinations);
        FindWeights(Weights[0].AsVectors()[..combinations.Vectors]);
    }

    [MethodImpl(Compile.Leaf)]
    private void FindProducts(Combinations combinations)
    {
        var pairs = new WavePairs(combinations, particles, partners);
        ref var products = ref _products[0];
        for (nint entry = 0, end = combinations.Count; entry < end; entry += Vector256<double>.Count)
        {
            WaveTrack.Sums(pairs.Terms(entry), pairs.Terms(entry + 1), pairs.Terms(entry + 2), pairs.Terms(entry + 3))
                .StoreUnsafe(ref products, (nuint)entry);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FindWeights(Span<Vector<float>> weights)
    {
        var products = _products.AsVectors();
        for (var at = 0; at < weights.Length; at++)
        {
            weights[at] = Vector<float>.One + Phase.Of(products, at, Phase.TurnsPerGeVFm).Cos;
        }
    }
}

/// <summary>
/// The sum over a triplet's six permutations: 1, a cosine for each pair, and one for each of the two cycles. The second
/// weight is the mean of those of its three pairs.
/// </summary>
internal sealed class PlaneTriplets(WaveTracks tracks) : IWave
{
    // For the three pairs and then the two cycles.
    private readonly double[][] _products = [.. Enumerable.Range(0, 5).Select(_ => new double[Combinations.Capacity])];

    public float[][] Weights { get; } = [new float[Combinations.Capacity], new float[Combinations.Capacity]];

    [MethodImpl(Compile.Hot)]
    public void Weigh(Combinations combinations)
    {
        FindProducts(combinations);
        var whole = Weights[0].AsVectors();
        var ofPairs = Weights[1].AsVectors();
        for (var at = 0; at < combinations.Vectors; at++)
        {
            var pairs = Cos(0, at) + Cos(1, at) + Cos(2, at);
            whole[at] = Vector<float>.One + pairs + Cos(3, at) + Cos(4, at);
            ofPairs[at] = Vector<float>.One + pairs / 3;
        }
    }

    [MethodImpl(Compile.Inline)]
    private Vector<float> Cos(int permutation, int vector) =>
        Phase.Of(_products[permutation].AsVectors(), vector, Phase.TurnsPerGeVFm).Cos;

    /// <summary>From differences alone, so that it cannot matter where the event lies.</summary>
    [MethodImpl(Compile.Leaf)]
    private void FindProducts(Combinations combinations)
    {
        var (of12, of23, of13) = (_products[0], _products[1], _products[2]);
        var (forward, backward) = (_products[3], _products[4]);
        var pairs = new WavePairs(combinations, tracks, tracks);
        for (var entry = 0; entry < combinations.Count; entry++)
        {
            var first = Unsafe.Add(ref tracks.First, combinations.Firsts[entry]);
            var d12 = first - pairs.Particle(entry);
            var d13 = first - pairs.Partner(entry);
            var d23 = pairs.Particle(entry) - pairs.Partner(entry);
            of12[entry] = Vector256.Sum(d12.Momentum * d12.Point);
            of23[entry] = Vector256.Sum(d23.Momentum * d23.Point);
            of13[entry] = Vector256.Sum(d13.Momentum * d13.Point);
            forward[entry] = Vector256.Sum(d12.Momentum * d13.Point + d23.Momentum * d23.Point);
            backward[entry] = Vector256.Sum(d13.Momentum * d13.Point - d12.Momentum * d23.Point);
        }
    }
}
