using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// A model and its derivatives in the fitted bins, each times a weight. It reuses its arrays, since a fit in three axes
/// evaluates tens of thousands of bins a thousand times.
/// </summary>
internal sealed class FittedBins(CorrelationModel model, int[] bins)
{
    private readonly double[] _inAllBins = new double[model.Bins.Count];
    private readonly double[] _values = new double[bins.Length];
    private readonly Derivatives _derivatives = new(model.Parameters.Names.Length, bins.Length);

    public CorrelationModel Model => model;

    public int[] Bins => bins;

    /// <summary>Valid until the next call.</summary>
    public double[] Values(double[] parameters, double[] weights)
    {
        Evaluate(parameters, weights, _values);
        return _values;
    }

    /// <summary>A column for each parameter, valid until the next call.</summary>
    public double[][] Jacobian(double[] parameters, double[] weights) =>
        _derivatives.Of((at, into) => Evaluate(at, weights, into), parameters);

    [MethodImpl(Compile.Hot)]
    private void Evaluate(double[] parameters, double[] weights, double[] into)
    {
        var (all, fitted) = (_inAllBins, bins);
        model.Evaluate(parameters, all);
        for (var index = 0; index < fitted.Length; index++)
        {
            into[index] = all[fitted[index]] * weights[index];
        }
    }
}
