namespace FemtoService.Engine.Subsamples;

/// <summary>Correction factors that are assumed, where the exact ones are measured.</summary>
internal readonly record struct FixedFactors(double F2, double F3)
{
    public static FixedFactors Poisson => new(1, 1);

    public double G3 => 3 * F2 - F3;

    /// <summary>N(N−1)/N² and N(N−1)(N−2)/N³. Over a pool, each term is its mean. Both are 0 at N = 0.</summary>
    public static FixedFactors Multinomial(params IEnumerable<(int Multiplicity, long Events)> pool)
    {
        var sums = pool.Aggregate(default(CountSums), (sum, n) => sum + CountSums.Of(n.Multiplicity, n.Events));
        return sums.First == 0 ? default : new(sums.M2 / Math.Pow(sums.M1, 2), sums.M3 / Math.Pow(sums.M1, 3));
    }
}
