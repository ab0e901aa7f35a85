using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>A shift of κ and the reference in every bin. Covariances are weighted sums of their products.</summary>
internal sealed record Deviation(double Weight, double[] Cumulant, double[] Reference)
{
    public static Deviation Of(Densities shifted, double[] cumulant, double[] reference, double weight) =>
        new(weight, Minus(shifted.Cumulant, cumulant), Minus(shifted.Reference, reference));

    public Deviation Scaled(double factor) => this with { Weight = factor * Weight };

    private static double[] Minus(double[] values, double[] center)
    {
        var differences = new double[values.Length];
        for (var bin = 0; bin < values.Length; bin++)
        {
            differences[bin] = values[bin] - center[bin];
        }

        return differences;
    }
}
