using MathNet.Numerics.LinearAlgebra;

namespace FemtoService.Engine.Fitting;

internal static class Derivatives
{
    /// <summary>By central differences, with a column for each parameter.</summary>
    /// <param name="function">The function of the parameters to differentiate.</param>
    /// <param name="at">The parameters' values at which to do so.</param>
    /// <param name="share">The step, as a share of each parameter.</param>
    public static Matrix<double> Of(Func<double[], Vector<double>> function, double[] at, double share = 1e-5) =>
        Matrix<double>.Build.DenseOfColumnVectors(at.Select((value, index) =>
        {
            var step = share * Math.Max(Math.Abs(value), 0.01);
            Vector<double> At(double shift) => function([.. at[..index], value + shift, .. at[(index + 1)..]]);
            return (At(step) - At(-step)) / (2 * step);
        }));
}
