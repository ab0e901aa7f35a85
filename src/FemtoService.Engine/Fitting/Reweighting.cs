using MathNet.Numerics.LinearAlgebra;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Least squares with the variances that the fitted curve predicts, repeated until curve and weights agree. For Poisson
/// counts, that is the maximum-likelihood fit.
/// </summary>
internal sealed class Reweighting(CorrelationModel model, FitData data)
{
    private const int MaxRounds = 50;

    // The fit is done once a further step would lower χ² by less than this: a hundredth of an error.
    private const double Tolerance = 1e-4;

    private readonly FittedBins _fitted = new(model, data.Bins);

    /// <summary>The best parameters that were found, which <see cref="Response"/> may still refuse.</summary>
    public double[] Solve()
    {
        var parameters = new LeastSquares(_fitted, data.Near(data.Smoothed())).Minimize();
        for (var round = 0; round < MaxRounds; round++)
        {
            var squares = SquaresAt(parameters);
            var before = squares.ChiSquare(parameters);
            parameters = double.IsFinite(before) ? squares.Descend(parameters) : parameters;
            if (!(before - squares.ChiSquare(parameters) > Tolerance / 100))
            {
                break;
            }
        }

        return parameters;
    }

    public LeastSquares SquaresAt(double[] parameters) => new(_fitted, data.Near(model.Evaluate(parameters)));

    /// <summary>
    /// How the parameters follow the data; null if this is no proper solution. It uses the full derivative of the
    /// fit's equations, and so also holds for a model that fits badly.
    /// </summary>
    public FitResponse? Response(double[] parameters)
    {
        var free = model.Parameters.FreeAt(parameters);
        if (free is [])
        {
            return null;
        }

        // Picks the free parameters out of all. The others do not follow the data.
        var pick = CreateMatrix.Dense<double>(free.Length, parameters.Length, (row, at) => free[row] == at ? 1 : 0);
        var ofScore = new Derivatives(parameters.Length, parameters.Length, share: 1e-4)
            .Of((at, into) => Score(at).AsArray().CopyTo(into, 0), parameters);
        var curvature = -pick * CreateMatrix.DenseOfColumnArrays(ofScore) * pick.Transpose();
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(1 / curvature.Diagonal().PointwiseSqrt());
        var scaled = scale * curvature * scale;
        if (!scaled.Enumerate().All(double.IsFinite)
            || ((scaled + scaled.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenValues.Min(e => e.Real) < 1e-7)
        {
            return null;
        }

        var inverse = pick.Transpose() * scale * scaled.Inverse() * scale * pick;
        var score = Score(parameters);
        if (!(score * (inverse * score) < Tolerance))
        {
            return null;
        }

        var curve = model.Evaluate(parameters);
        var toExcess = inverse * CreateMatrix.DenseOfRowArrays(_fitted.Jacobian(parameters, data.Weights(curve)));

        // 3P is also the curve's derivative with respect to b, the last parameter.
        var toPairTerm = model.Parameters.HasPairTerm
            ? inverse.Column(parameters.Length - 1).OuterProduct(3 * CreateVector.Dense(data.WeightedExcess(curve)))
            : null;
        return new FitResponse(toExcess, toPairTerm);
    }

    /// <summary>The sums that the solution makes zero, one for each parameter.</summary>
    private Vector<double> Score(double[] parameters)
    {
        var jacobian = _fitted.Jacobian(parameters, data.WeightedExcess(model.Evaluate(parameters)));
        return CreateVector.Dense(Array.ConvertAll(jacobian, Enumerable.Sum));
    }
}

/// <summary>How far each parameter (row) moves with each fitted bin (column).</summary>
/// <param name="ToExcess">How the parameters move with the bin's excess over the curve.</param>
/// <param name="ToPairTerm">
/// How they move with the bin's pair term P at a fixed excess; null without a pair term.
/// </param>
internal sealed record FitResponse(Matrix<double> ToExcess, Matrix<double>? ToPairTerm);
