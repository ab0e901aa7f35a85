namespace FemtoService.Engine.Cumulants;

/// <summary>
/// Values per event and per bin. <see cref="PartlyMixed"/> is null below third order. Without mixing nothing is
/// subtracted, so <see cref="Cumulant"/> and its errors are those of the sibling density.
/// </summary>
internal sealed record Densities(
    long[] SiblingCounts,
    double[] Sibling,
    double[]? PartlyMixed,
    double[] Mixed,
    double[] Reference,
    double[] Cumulant)
{
    public static Densities Zero(int bins, bool hasPartlyMixed) => new(
        new long[bins],
        new double[bins],
        hasPartlyMixed ? new double[bins] : null,
        new double[bins],
        new double[bins],
        new double[bins]);
}
