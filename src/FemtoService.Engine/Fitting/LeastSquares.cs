using FemtoService.Engine.Cumulants;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>χ² of a model against some bins of 1 + K, each weighted by its own error.</summary>
internal sealed class LeastSquares(CorrelationModel model, CumulantSpectrum spectrum, int[] bins)
{
    private const int StartingRadii = 40;
    private const int MaxIterations = 500;
    private const int MostStarts = 3;

    // A minimum is reached once a full Newton step would lower χ² by less than this: a hundredth of an error.
    private const double Tolerance = 1e-4;

    private readonly Vector<double> _weights = Vector<double>.Build.Dense(
        [.. bins.Select(bin => 1 / spectrum.NormalizedError[bin]!.Value)]);

    private readonly Vector<double> _pulls = Vector<double>.Build.Dense(
        [.. bins.Select(bin => (1 + spectrum.Normalized[bin]!.Value) / spectrum.NormalizedError[bin]!.Value)]);

    public double ChiSquare(double[] parameters) => Math.Pow((Weighted(parameters) - _pulls).L2Norm(), 2);

    /// <summary>
    /// The best parameters that were found, which <see cref="Response"/> may still refuse. A cumulant sums to zero, so
    /// a broad dip can lie beside a peak, and χ² can have a minimum for each.
    /// </summary>
    public double[] Minimize() => Starts().Select(Descend).MinBy(Rank)!;

    /// <summary>
    /// How far each parameter (row) moves with each fitted bin's K (column); null if this is no proper minimum. It uses
    /// the full curvature of χ², and so also holds for a model that fits badly.
    /// </summary>
    public Matrix<double>? Response(double[] parameters)
    {
        Vector<double> Gradient(double[] at) => Jacobian(at).TransposeThisAndMultiply(Weighted(at) - _pulls);

        var curvature = Derivatives(Gradient, parameters, share: 1e-4);
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(1 / curvature.Diagonal().PointwiseSqrt());
        var scaled = scale * (curvature + curvature.Transpose()) * scale / 2;
        if (!scaled.Enumerate().All(double.IsFinite)
            || scaled.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) < 1e-7)
        {
            return null;
        }

        var (inverse, gradient) = (scale * scaled.Inverse() * scale, Gradient(parameters));
        return gradient * (inverse * gradient) < Tolerance
            ? inverse.TransposeAndMultiply(Jacobian(parameters)).MapIndexed((_, bin, value) => value * _weights[bin])
            : null;
    }

    /// <summary>
    /// The errors that independent bins would give, from first derivatives alone. In a long curved valley of χ², only
    /// these show that the parameters can trade off against each other.
    /// </summary>
    public double[] PlainErrors(double[] parameters)
    {
        var inverse = Jacobian(parameters).QR(QRMethod.Thin).R.Inverse();
        return [.. inverse.RowNorms(2)];
    }

    private static Matrix<double> Derivatives(Func<double[], Vector<double>> function, double[] at, double share) =>
        Matrix<double>.Build.DenseOfColumnVectors(at.Select((value, index) =>
        {
            var step = share * Math.Max(Math.Abs(value), 0.01);
            Vector<double> At(double shift) => function([.. at[..index], value + shift, .. at[(index + 1)..]]);
            return (At(step) - At(-step)) / (2 * step);
        }));

    private Matrix<double> Jacobian(double[] parameters) => Derivatives(Weighted, parameters, share: 1e-5);

    private Vector<double> Weighted(double[] parameters)
    {
        var values = model.Evaluate(parameters);
        return Vector<double>.Build.Dense(bins.Length, index => values[bins[index]] * _weights[index]);
    }

    private double Rank(double[] parameters) =>
        model.Allows(parameters) ? double.MinNumber(ChiSquare(parameters), double.MaxValue) : double.MaxValue;

    private double[] Descend(double[] start)
    {
        var objective = ObjectiveFunction.NonlinearModel(
            (at, _) => Weighted([.. at]), (at, _) => Jacobian([.. at]), _weights, _pulls);
        var minimizer = new LevenbergMarquardtMinimizer(1e-3, 1e-9, 1e-10, 1e-15, MaxIterations);
        var found = minimizer.FindMinimum(objective, Vector<double>.Build.Dense(start)).MinimizingPoint;
        return [.. found.Select((value, index) => model.IsUnsigned(index) ? Math.Abs(value) : value)];
    }

    /// <summary>
    /// The local minima over radii from one too small for the whole range to one too large for its first bin. At each
    /// radius, the model is nearly linear in the norm and in its products with λ and the slope.
    /// </summary>
    private IEnumerable<double[]> Starts()
    {
        var highs = bins.Select(bin => model.Bins[bin].High.Max()).ToList();
        var (least, most) = (0.5 * Constants.HbarC / highs.Max(), 2 * Constants.HbarC / highs.Min());
        var flat = Weighted(model.Guess(lambda: 0, least, norm: 1));
        Vector<double>[] tilt = model.HasSlope ? [Weighted(model.Guess(0, least, 1, slope: 1)) - flat] : [];
        var guesses = Enumerable.Range(0, StartingRadii).Select(step =>
        {
            var radius = least * Math.Pow(most / least, step / (StartingRadii - 1.0));
            var peak = Weighted(model.Guess(lambda: 1, radius, norm: 1)) - flat;
            var linear = Matrix<double>.Build.DenseOfColumnVectors([flat, peak, .. tilt]).QR().Solve(_pulls);
            return model.Guess(linear[1] / linear[0], radius, linear[0], linear[^1] / linear[0]);
        }).ToList();
        var ranks = guesses.ConvertAll(Rank);
        return guesses.Where((_, at) => ranks[at] <= ranks[Math.Max(at - 1, 0)..Math.Min(at + 2, ranks.Count)].Min())
            .OrderBy(Rank).Take(MostStarts);
    }
}
