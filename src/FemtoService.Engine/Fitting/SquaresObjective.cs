using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// χ² as Math.NET's minimizer takes it. The library's own objective copies and transposes the whole Jacobian at each
/// step, which would be most of the time of a fit in three axes.
/// </summary>
internal sealed class SquaresObjective(LeastSquares squares) : IObjectiveModel
{
    private double[] _point = [];
    private double? _value;
    private (Vector<double> Gradient, Matrix<double> Hessian)? _slopes;

    public Vector<double> Point => CreateVector.DenseOfArray(_point);

    public double Value => _value ??= squares.ChiSquare(_point);

    public Vector<double> Gradient => (_slopes ??= squares.Slopes(_point)).Gradient;

    public Matrix<double> Hessian => (_slopes ??= squares.Slopes(_point)).Hessian;

    public Vector<double> ObservedY => CreateVector.Dense(squares.Pulls);

    public Vector<double> ModelValues => CreateVector.DenseOfArray(squares.Weighted(_point));

    /// <summary>None, since the values are weighted already.</summary>
    public Matrix<double>? Weights => null;

    public int DegreeOfFreedom => squares.Pulls.Length - _point.Length;

    public int FunctionEvaluations { get; set; }

    public int JacobianEvaluations { get; set; }

    public bool IsGradientSupported => true;

    public bool IsHessianSupported => true;

    public void SetParameters(Vector<double> initialGuess, List<bool>? isFixed = null) => EvaluateAt(initialGuess);

    public void EvaluateAt(Vector<double> parameters)
    {
        _point = [.. parameters];
        _value = null;
        _slopes = null;
    }

    public IObjectiveModel Fork() => (IObjectiveModel)MemberwiseClone();

    public IObjectiveModel CreateNew() => new SquaresObjective(squares);

    public IObjectiveFunction ToObjectiveFunction() => ObjectiveFunction.GradientHessian(at =>
    {
        EvaluateAt(at);
        return (Value, Gradient, Hessian);
    });
}
