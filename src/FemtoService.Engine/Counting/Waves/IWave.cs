using System.Numerics;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>Computes the weights of combinations from their tracks' momenta and emission points.</summary>
internal interface IWave
{
    /// <summary>
    /// Holds the results, with an entry for each combination. The first array is the wave function's own weight.
    /// </summary>
    float[][] Weights { get; }

    void Weigh(Combinations combinations);
}

/// <summary>A batch's combinations, by their tracks' rows in the lineup. A pair is the last two tracks.</summary>
internal sealed class Combinations
{
    /// <summary>The length of any array with an entry for each, with room for a whole vector after the last.</summary>
    public const int Capacity = Batch.MaxEntries + LaneMath.Padding;

    public int Count { get; set; }

    /// <summary>The vectors of floats that hold them all. Any rows after the last are those of earlier ones.</summary>
    public int Vectors => (Count + Vector<float>.Count - 1) / Vector<float>.Count;

    public int[] Firsts { get; } = new int[Capacity];

    /// <summary>Of two species, the particles.</summary>
    public int[] Seconds { get; } = new int[Capacity];

    /// <summary>Of two species, the partners.</summary>
    public int[] Thirds { get; } = new int[Capacity];

    public void Set(int entry, (int First, int Second, int Third) tracks) =>
        (Firsts[entry], Seconds[entry], Thirds[entry]) = tracks;
}
