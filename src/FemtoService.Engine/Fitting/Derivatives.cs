using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Fitting;

/// <summary>Differentiates a function of some parameters by central differences, into arrays that it reuses.</summary>
/// <param name="parameters">How many parameters there are.</param>
/// <param name="values">How many values the function has.</param>
/// <param name="share">The step, as a share of each parameter.</param>
internal sealed class Derivatives(int parameters, int values, double share = 1e-5)
{
    private readonly double[][] _columns = [.. Enumerable.Range(0, parameters).Select(_ => new double[values])];
    private readonly double[] _below = new double[values];

    /// <summary>A column for each parameter, valid until the next call.</summary>
    /// <param name="function">Writes its values at the first argument into the second.</param>
    /// <param name="at">The parameters' values at which to differentiate it.</param>
    [MethodImpl(Compile.Hot)]
    public double[][] Of(Action<double[], double[]> function, double[] at)
    {
        for (var index = 0; index < at.Length; index++)
        {
            var step = share * Math.Max(Math.Abs(at[index]), 0.01);
            var (column, below) = (_columns[index], _below);
            function([.. at[..index], at[index] + step, .. at[(index + 1)..]], column);
            function([.. at[..index], at[index] - step, .. at[(index + 1)..]], below);
            var perStep = 1 / (2 * step);
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = (column[row] - below[row]) * perStep;
            }
        }

        return _columns;
    }
}
