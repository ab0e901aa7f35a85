namespace FemtoService.Engine.Cumulants;

/// <summary>
/// Values per event and per bin. With only the sibling term nothing is subtracted, so <see cref="Cumulant"/> and its
/// errors are those of the sibling density.
/// </summary>
/// <param name="SiblingCounts">The distinct combinations within events.</param>
/// <param name="ByTerm">The density of each of the cumulant's terms.</param>
/// <param name="Reference">What κ is divided by to give K.</param>
/// <param name="Cumulant">The cumulant κ.</param>
internal sealed record Densities(long[] SiblingCounts, double[][] ByTerm, double[] Reference, double[] Cumulant)
{
    public double[] Sibling => ByTerm[0];

    public static Densities Zero(int bins, int terms) => new(
        new long[bins],
        [.. Enumerable.Range(0, terms).Select(_ => new double[bins])],
        new double[bins],
        new double[bins]);

    public static Densities operator +(Densities a, Densities b)
    {
        static double[] Sum(double[] first, double[] second) => [.. first.Zip(second, (x, y) => x + y)];

        return new(
            [.. a.SiblingCounts.Zip(b.SiblingCounts, (x, y) => x + y)],
            [.. a.ByTerm.Zip(b.ByTerm, Sum)],
            Sum(a.Reference, b.Reference),
            Sum(a.Cumulant, b.Cumulant));
    }

    /// <summary>Without any bins after that many.</summary>
    public Densities First(int bins) => bins == Cumulant.Length ? this : new(
        SiblingCounts[..bins], Array.ConvertAll(ByTerm, each => each[..bins]), Reference[..bins], Cumulant[..bins]);
}
