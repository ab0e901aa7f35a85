namespace FemtoService.Engine.Subsamples;

/// <summary>Correction factors that are assumed, where the exact ones are measured.</summary>
internal readonly record struct FixedFactors(double F2, double F3, double F4)
{
    public static FixedFactors Poisson => new(1, 1, 1);

    public double G3 => 3 * F2 - F3;

    public double G4 => F4 - 4 * F3 - 3 * F2 * F2 + 12 * F2;

    /// <summary>N(N−1)/N², N(N−1)(N−2)/N³ and so on. Over a pool, each term is its mean. All are 0 at N = 0.</summary>
    public static FixedFactors Multinomial(params (int Multiplicity, long Events)[] pool)
    {
        double Mean(Func<double, double> term) =>
            pool.Sum(entry => entry.Events * term(entry.Multiplicity)) / pool.Sum(entry => entry.Events);

        var mean = Mean(n => n);
        return mean == 0 ? default : new(
            Mean(n => n * (n - 1)) / Math.Pow(mean, 2),
            Mean(n => n * (n - 1) * (n - 2)) / Math.Pow(mean, 3),
            Mean(n => n * (n - 1) * (n - 2) * (n - 3)) / Math.Pow(mean, 4));
    }
}
