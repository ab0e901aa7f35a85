using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>χ² of a model against some bins of 1 + K, with fixed errors.</summary>
internal sealed class LeastSquares
{
    private const int MaxIterations = 500;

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
    public (Vector<double> Gradient, Matrix<double> Hessian) Slopes(double[] parameters, int[] free) =>
        Products(Columns(parameters, free), Residuals(parameters));

    /// <summary>
    /// The best parameters that were found, which need not be a proper minimum. A cumulant sums to zero, so a broad dip
    /// can lie beside a peak, and χ² can have a minimum for each.
    /// </summary>
    public double[] Minimize() => new StartingPoints(this, _fitted).Find().Select(Descend).MinBy(Rank)!;

    /// <summary>
    /// The minimum nearest to a start, within the bounds. A parameter that would cross one is held there, for as long
    /// as χ² pushes it outward.
    /// </summary>
    public double[] Descend(double[] start)
    {
        var (parameters, at) = (_model.Parameters, start);
        var free = Movable(at);
        for (var round = 0; round <= 3 * start.Length && free is not []; round++)
        {
            var found = DescendIn(free, at);
            var inside = parameters.Clamp(found);
            var crossing = free.Where(index => found[index] < inside[index] || found[index] > inside[index]).ToList();
            if (crossing is [])
            {
                at = found;
                var next = Movable(at);
                free = next.Except(free).Any() ? next : [];
                continue;
            }

            double ShareInside(int index) => (inside[index] - at[index]) / (found[index] - at[index]);
            var first = crossing.MinBy(ShareInside);
            var share = ShareInside(first);
            at = parameters.Clamp(at.Zip(found, (from, to) => from + share * (to - from)));
            at[first] = inside[first];
            free = [.. free.Where(index => index != first)];
        }

        return at;
    }

    public double Rank(double[] parameters) =>
        _model.Allows(parameters) ? double.MinNumber(ChiSquare(parameters), double.MaxValue) : double.MaxValue;

    /// <summary>
    /// The errors that independent bins would give, from first derivatives alone. In a long curved valley of χ², only
    /// these show that the parameters can trade off against each other.
    /// </summary>
    public double[] PlainErrors(double[] parameters)
    {
        var free = _model.Parameters.FreeAt(parameters);
        var jacobian = CreateMatrix.DenseOfColumnArrays(Columns(parameters, free));
        var errors = jacobian.QR(QRMethod.Thin).R.Inverse().RowNorms(2);
        return [.. parameters.Select((_, index) => Array.IndexOf(free, index) is >= 0 and var at ? errors[at] : 0)];
    }

    /// <summary>The columns' products with a vector, and with each other.</summary>
    public static (Vector<double>, Matrix<double>) Products(double[][] columns, double[] vector)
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
    public static double[] Subtract(double[] values, double[] others)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] -= others[index];
        }

        return values;
    }

    private double[][] Columns(double[] parameters, int[] free)
    {
        var all = _fitted.Jacobian(parameters, _weights);
        return Array.ConvertAll(free, index => all[index]);
    }

    private double[] DescendIn(int[] free, double[] start)
    {
        var minimizer = new LevenbergMarquardtMinimizer(1e-3, 1e-9, 1e-10, 1e-15, MaxIterations);
        var objective = new SquaresObjective(this, start, free);
        var found = objective.AllOf(minimizer.FindMinimum(objective, objective.Point).MinimizingPoint);
        return [.. found.Zip(_model.Parameters.Names, (x, name) => ModelParameters.IsUnsigned(name) ? Math.Abs(x) : x)];
    }

    /// <summary>The free parameters, and those at a bound from which χ² falls inward.</summary>
    private int[] Movable(double[] at)
    {
        var (parameters, free) = (_model.Parameters, _model.Parameters.FreeAt(at));
        int[] bounded = [.. Enumerable.Range(0, at.Length).Except(free).Where(index => !parameters.IsFixed(index))];
        var gradient = bounded is [] ? null : Slopes(at, bounded).Gradient;
        var released = bounded.Where((index, place) =>
            at[index] == parameters.RangeOf(index).Low ? gradient![place] < 0 : gradient![place] > 0);
        return [.. free.Concat(released).Order()];
    }
}
