using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// χ² as Math.NET's minimizer takes it. The library's own objective copies and transposes the whole Jacobian at each
/// step, which would be most of the time of a fit in three axes.
/// </summary>
/// <param name="squares">Gives χ².</param>
/// <param name="start">All parameters.</param>
/// <param name="free">The places of those that the minimizer sees. The others keep their values.</param>
internal sealed class SquaresObjective(LeastSquares squares, double[] start, int[] free) : IObjectiveModel
{
    private double[] _point = [.. start];
    private double? _value;
    private (Vector<double> Gradient, Matrix<double> Hessian)? _slopes;

    public Vector<double> Point => CreateVector.Dense(Array.ConvertAll(free, index => _point[index]));

    public double Value => _value ??= squares.ChiSquare(_point);

    public Vector<double> Gradient => (_slopes ??= squares.Slopes(_point, free)).Gradient;

    public Matrix<double> Hessian => (_slopes ??= squares.Slopes(_point, free)).Hessian;

    public Vector<double> ObservedY => CreateVector.Dense(squares.Pulls);

    public Vector<double> ModelValues => CreateVector.DenseOfArray(squares.Weighted(_point));

    /// <summary>None, since the values are weighted already.</summary>
    public Matrix<double>? Weights => null;

    public int DegreeOfFreedom => squares.Pulls.Length - free.Length;

    public int FunctionEvaluations { get; set; }

    public int JacobianEvaluations { get; set; }

    public bool IsGradientSupported => true;

    public bool IsHessianSupported => true;

    public void SetParameters(Vector<double> initialGuess, List<bool>? isFixed = null) => EvaluateAt(initialGuess);

    public void EvaluateAt(Vector<double> parameters)
    {
        _point = AllOf(parameters);
        _value = null;
        _slopes = null;
    }

    public IObjectiveModel Fork() => (IObjectiveModel)MemberwiseClone();

    public IObjectiveModel CreateNew() => new SquaresObjective(squares, start, free);

    public double[] AllOf(Vector<double> parameters) =>
        [.. start.Select((value, index) => Array.IndexOf(free, index) is >= 0 and var at ? parameters[at] : value)];

    public IObjectiveFunction ToObjectiveFunction() => ObjectiveFunction.GradientHessian(at =>
    {
        EvaluateAt(at);
        return (Value, Gradient, Hessian);
    });
}
