namespace FemtoService.Engine.Counting.Binning;

/// <summary>An axis's edges as keys. A key rises with the value, and is cheaper to compute, as Q² is for Q.</summary>
/// <param name="Thresholds">The key at each edge; −∞ where no value can be below the edge.</param>
/// <param name="AreSquares">Whether bins that are equal in the value can be equal in the key's root.</param>
internal sealed record KeyEdges(double[] Thresholds, bool AreSquares)
{
    public int Bins => Thresholds.Length - 1;

    /// <summary>The edges in the key, or in its root if keys are squares. An open one is at 0.</summary>
    public double[] Places() =>
        Array.ConvertAll(Thresholds, key => double.IsNegativeInfinity(key) ? 0 : AreSquares ? Math.Sqrt(key) : key);

    /// <summary>For a key that is the value itself.</summary>
    public static KeyEdges OfValues(double[] edges, bool isSigned) =>
        new(Array.ConvertAll(edges, edge => isSigned || edge > 0 ? edge : double.NegativeInfinity), AreSquares: false);

    /// <summary>For the key factor × (value² − least²), of a value that is never below the least.</summary>
    public static KeyEdges OfSquares(double[] edges, double factor = 1, double least = 0) => new(
        Array.ConvertAll(
            edges, edge => edge > least ? factor * (edge - least) * (edge + least) : double.NegativeInfinity),
        AreSquares: true);
}
