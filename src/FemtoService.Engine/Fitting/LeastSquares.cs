using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>χ² of a model against some bins of 1 + K, with fixed errors.</summary>
internal sealed class LeastSquares(CorrelationModel model, int[] bins, (double[] Values, double[] Errors) data)
{
    private const int StartingRadii = 40;
    private const int MaxIterations = 500;
    private const int MostStarts = 3;

    private readonly Vector<double> _weights = 1 / Vector<double>.Build.Dense(data.Errors);

    private readonly Vector<double> _pulls =
        Vector<double>.Build.Dense(data.Values).PointwiseDivide(Vector<double>.Build.Dense(data.Errors));

    public double ChiSquare(double[] parameters) => Math.Pow((Weighted(parameters) - _pulls).L2Norm(), 2);

    /// <summary>
    /// The best parameters that were found, which need not be a proper minimum. A cumulant sums to zero, so a broad dip
    /// can lie beside a peak, and χ² can have a minimum for each.
    /// </summary>
    public double[] Minimize() => Starts().Select(Descend).MinBy(Rank)!;

    /// <summary>The minimum nearest to a start.</summary>
    public double[] Descend(double[] start)
    {
        var objective = ObjectiveFunction.NonlinearModel(
            (at, _) => Weighted([.. at]), (at, _) => Jacobian([.. at]), _weights, _pulls);
        var minimizer = new LevenbergMarquardtMinimizer(1e-3, 1e-9, 1e-10, 1e-15, MaxIterations);
        var found = minimizer.FindMinimum(objective, Vector<double>.Build.Dense(start)).MinimizingPoint;
        return [.. found.Select((value, index) => model.IsUnsigned(index) ? Math.Abs(value) : value)];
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

    private Matrix<double> Jacobian(double[] parameters) => Derivatives.Of(Weighted, parameters);

    private Vector<double> Weighted(double[] parameters)
    {
        var values = model.Evaluate(parameters);
        return Vector<double>.Build.Dense(bins.Length, index => values[bins[index]] * _weights[index]);
    }

    private double Rank(double[] parameters) =>
        model.Allows(parameters) ? double.MinNumber(ChiSquare(parameters), double.MaxValue) : double.MaxValue;

    /// <summary>
    /// The local minima over radii from one too small for the whole range to one too large for its first bin. At each
    /// radius, the model is nearly linear in the norm and in its products with λ and the slope, and linear in b.
    /// </summary>
    private IEnumerable<double[]> Starts()
    {
        var highs = bins.Select(bin => model.Bins[bin].High.Max()).ToList();
        var (least, most) = (0.5 * Constants.HbarC / highs.Max(), 2 * Constants.HbarC / highs.Min());
        var flat = Weighted(model.Guess(lambda: 0, least, norm: 1));
        Vector<double>[] tilt = model.HasSlope ? [Weighted(model.Guess(0, least, 1, slope: 1)) - flat] : [];
        Vector<double>[] pairs = model.HasPairTerm ? [Weighted(model.Guess(0, least, 1, b: 1)) - flat] : [];
        var guesses = Enumerable.Range(0, StartingRadii).Select(step =>
        {
            var radius = least * Math.Pow(most / least, step / (StartingRadii - 1.0));
            var peak = Weighted(model.Guess(lambda: 1, radius, norm: 1)) - flat;
            var linear = Matrix<double>.Build.DenseOfColumnVectors([flat, peak, .. tilt, .. pairs]).QR().Solve(_pulls);
            var norm = linear[0];
            var slope = model.HasSlope ? linear[2] / linear[0] : 0;
            return model.Guess(linear[1] / norm, radius, norm, slope, b: linear[^1]);
        }).ToList();
        var ranks = guesses.ConvertAll(Rank);
        return guesses.Where((_, at) => ranks[at] <= ranks[Math.Max(at - 1, 0)..Math.Min(at + 2, ranks.Count)].Min())
            .OrderBy(Rank).Take(MostStarts);
    }
}
