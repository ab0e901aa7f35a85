using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>χ² of a model against some bins of 1 + K, with fixed errors.</summary>
internal sealed class LeastSquares
{
    private const int StartingRadii = 40;
    private const int MaxIterations = 500;
    private const int MostStarts = 3;

    private readonly FittedBins _fitted;
    private readonly CorrelationModel _model;
    private readonly double[] _weights;

    public LeastSquares(FittedBins fitted, (double[] Values, double[] Errors) data)
    {
        _fitted = fitted;
        _model = fitted.Model;
        _weights = Array.ConvertAll(data.Errors, error => 1 / error);
        Pulls = [.. data.Values.Select((value, index) => value / data.Errors[index])];
    }

    /// <summary>The measured values over their errors.</summary>
    public double[] Pulls { get; }

    /// <summary>The model over the errors, valid until the next call.</summary>
    public double[] Weighted(double[] parameters) => _fitted.Values(parameters, _weights);

    public double ChiSquare(double[] parameters)
    {
        var residuals = Residuals(parameters);
        return Vectors.Dot(residuals, residuals);
    }

    /// <summary>Half of the gradient of χ², and half of its second derivatives as the first ones give them.</summary>
    public (Vector<double> Gradient, Matrix<double> Hessian) Slopes(double[] parameters) =>
        Products(_fitted.Jacobian(parameters, _weights), Residuals(parameters));

    /// <summary>
    /// The best parameters that were found, which need not be a proper minimum. A cumulant sums to zero, so a broad dip
    /// can lie beside a peak, and χ² can have a minimum for each.
    /// </summary>
    public double[] Minimize() => Starts().Select(Descend).MinBy(Rank)!;

    /// <summary>The minimum nearest to a start.</summary>
    public double[] Descend(double[] start)
    {
        var minimizer = new LevenbergMarquardtMinimizer(1e-3, 1e-9, 1e-10, 1e-15, MaxIterations);
        var found = minimizer.FindMinimum(new SquaresObjective(this), CreateVector.Dense(start)).MinimizingPoint;
        return [.. found.Select((value, index) => _model.IsUnsigned(index) ? Math.Abs(value) : value)];
    }

    /// <summary>
    /// The errors that independent bins would give, from first derivatives alone. In a long curved valley of χ², only
    /// these show that the parameters can trade off against each other.
    /// </summary>
    public double[] PlainErrors(double[] parameters)
    {
        var jacobian = CreateMatrix.DenseOfColumnArrays(_fitted.Jacobian(parameters, _weights));
        return [.. jacobian.QR(QRMethod.Thin).R.Inverse().RowNorms(2)];
    }

    /// <summary>The columns' products with a vector, and with each other.</summary>
    private static (Vector<double>, Matrix<double>) Products(double[][] columns, double[] vector)
    {
        var withEachOther = CreateMatrix.Dense<double>(columns.Length, columns.Length);
        for (var i = 0; i < columns.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                withEachOther[i, j] = withEachOther[j, i] = Vectors.Dot(columns[i], columns[j]);
            }
        }

        return (CreateVector.Dense(columns.Length, column => Vectors.Dot(columns[column], vector)), withEachOther);
    }

    private double[] Residuals(double[] parameters) => Subtract(Weighted(parameters), Pulls);

    /// <summary>Subtracts in place, and returns the values.</summary>
    [MethodImpl(Compile.Hot)]
    private static double[] Subtract(double[] values, double[] others)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] -= others[index];
        }

        return values;
    }

    private double Rank(double[] parameters) =>
        _model.Allows(parameters) ? double.MinNumber(ChiSquare(parameters), double.MaxValue) : double.MaxValue;

    /// <summary>
    /// The local minima over radii from one too small for the whole range to one too large for its first bin. At each
    /// radius, the model is nearly linear in the norm and in its products with λ and the slope, and linear in b.
    /// </summary>
    private IEnumerable<double[]> Starts()
    {
        var highs = _fitted.Bins.Select(bin => _model.Bins[bin].High.Max()).ToList();
        var (least, most) = (0.5 * Constants.HbarC / highs.Max(), 2 * Constants.HbarC / highs.Min());
        double[] flat = [.. Weighted(_model.Guess(lambda: 0, least, norm: 1))];
        double[] BeyondFlat(double[] parameters) => Subtract(Weighted(parameters), flat);

        double[][] tilt = _model.HasSlope ? [[.. BeyondFlat(_model.Guess(0, least, 1, slope: 1))]] : [];
        double[][] pairs = _model.HasPairTerm ? [[.. BeyondFlat(_model.Guess(0, least, 1, b: 1))]] : [];
        var guesses = Enumerable.Range(0, StartingRadii).Select(step =>
        {
            var radius = least * Math.Pow(most / least, step / (StartingRadii - 1.0));
            var peak = BeyondFlat(_model.Guess(lambda: 1, radius, norm: 1));
            var (withPulls, withEachOther) = Products([flat, peak, .. tilt, .. pairs], Pulls);
            var linear = withEachOther.Solve(withPulls);
            var norm = linear[0];
            var slope = _model.HasSlope ? linear[2] / linear[0] : 0;
            return _model.Guess(linear[1] / norm, radius, norm, slope, b: linear[^1]);
        }).ToList();
        var ranks = guesses.ConvertAll(Rank);
        return guesses.Where((_, at) => ranks[at] <= ranks[Math.Max(at - 1, 0)..Math.Min(at + 2, ranks.Count)].Min())
            .OrderBy(Rank).Take(MostStarts);
    }
}
