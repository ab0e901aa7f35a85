using System.Numerics;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Covariances between bins. A bin whose error is null has a null row and column.</summary>
internal sealed record CovarianceMatrices(double?[][] Cumulant, double?[][] Normalized)
{
    /// <summary>From deviations that each span all bins.</summary>
    public static CovarianceMatrices Of(IEnumerable<Deviation> deviations, CumulantSpectrum spectrum)
    {
        var bins = spectrum.Cumulant.Length;
        double[][] LowerTriangle() => [.. Enumerable.Range(1, bins).Select(length => new double[length])];

        var ofCumulant = LowerTriangle();
        var ofNormalized = LowerTriangle();
        var normalized = new double[bins];
        foreach (var deviation in deviations)
        {
            deviation.OfNormalized(spectrum, normalized);
            AddProducts(ofCumulant, deviation.Weight, deviation.Cumulant);
            AddProducts(ofNormalized, deviation.Weight, normalized);
        }

        return new(Mirror(ofCumulant, spectrum.CumulantError), Mirror(ofNormalized, spectrum.NormalizedError));
    }

    private static void AddProducts(double[][] triangle, double weight, double[] deviation)
    {
        foreach (var row in triangle)
        {
            var factor = weight * deviation[row.Length - 1];
            var column = 0;
            for (; column + Vector<double>.Count <= row.Length; column += Vector<double>.Count)
            {
                (new Vector<double>(row, column) + factor * new Vector<double>(deviation, column)).CopyTo(row, column);
            }

            for (; column < row.Length; column++)
            {
                row[column] += factor * deviation[column];
            }
        }
    }

    private static double?[][] Mirror(double[][] triangle, double?[] errors) =>
    [
        .. errors.Select((rowError, row) => errors.Select((columnError, column) => rowError * columnError is null
            ? (double?)null
            : triangle[Math.Max(row, column)][Math.Min(row, column)]).ToArray()),
    ];
}
