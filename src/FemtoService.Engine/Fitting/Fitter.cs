using System.Runtime.CompilerServices;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using MathNet.Numerics.LinearAlgebra;

namespace FemtoService.Engine.Fitting;

/// <summary>Fits a model to an internal cumulant, and carries each jackknife replica through the fit.</summary>
/// <param name="fit">Must pass its check against the observable.</param>
/// <param name="spec">The analysis's.</param>
/// <param name="estimation">With jackknife errors, and with any slices taken as one.</param>
internal sealed class Fitter(FitSpec fit, AnalysisSpec spec, Estimation estimation)
{
    private const string Advice = "Try a wider range of N or of Q, merged bins, or a model with fewer parameters.";

    /// <param name="subsamples">They are enumerated twice.</param>
    /// <exception cref="FitFailedException">The data do not determine the parameters.</exception>
    public FittedModel Fit(IEnumerable<CountedSubsample> subsamples)
    {
        var (observable, spectrum) = (estimation.Observable, estimation.Spectrum(subsamples));
        var model = new CorrelationModel(fit, spec, observable, estimation.VariableEdges(), spectrum.Reference);
        bool[] isFitted = [.. model.Bins.Select((bin, index) => fit.Takes(bin) && spectrum.NormalizedError[index] > 0)];
        int[] bins = [.. Enumerable.Range(0, isFitted.Length).Where(bin => isFitted[bin])];
        if (bins.Length <= model.Names.Length)
        {
            throw new FitFailedException(
                $"The model has {model.Names.Length} parameters, and only {bins.Length} of the "
                + $"{model.Bins.Count(fit.Takes)} bins in the range have a value with an error. It needs more bins "
                + "than parameters. Try a wider range of N or of Q.");
        }

        var squares = new LeastSquares(model, spectrum, bins);
        var values = squares.Minimize();
        var response = (model.Allows(values) ? squares.Response(values) : null) ?? throw new FitFailedException(
            $"The fit did not converge to a minimum, as happens when the data show no peak of this shape. {Advice}");
        var (covariance, groups) = Propagate(estimation.Deviations(subsamples, spectrum), spectrum, bins, response);
        var fitted = model.Evaluate(values);
        var oneCount = Vector<double>.Build.Dense(
            [.. bins.Select(bin => Math.Pow(spectrum.NormalizedError[bin]!.Value, 2) / fitted[bin])]);
        var result = new FittedModel
        {
            Model = model,
            Spectrum = spectrum,
            Parameters =
            [
                .. model.Names.Select((name, i) =>
                    new FitParameter { Name = name, Value = values[i], Error = Math.Sqrt(covariance[i, i]) }),
            ],
            Covariance = covariance.ToRowArrays(),
            WeightingBias = [.. -response * oneCount],
            ChiSquare = squares.ChiSquare(values),
            Curve = Array.ConvertAll(fitted, value => value - 1),
            IsFitted = isFitted,
            Groups = groups,
        };
        return Objection(result, squares.PlainErrors(values)) is { } why
            ? throw new FitFailedException($"{why} {Advice}")
            : result;
    }

    /// <summary>To first order, this is the fit repeated on each replica with the same weights.</summary>
    private static (Matrix<double> Covariance, int Groups) Propagate(
        IEnumerable<Deviation> deviations, CumulantSpectrum spectrum, int[] bins, Matrix<double> response)
    {
        var (covariance, groups) = (Matrix<double>.Build.Dense(response.RowCount, response.RowCount), 0);
        var (rows, ofBins) = (response.ToRowArrays(), new double[spectrum.Cumulant.Length]);
        foreach (var deviation in deviations)
        {
            deviation.OfNormalized(spectrum, ofBins);
            var shift = Vector<double>.Build.Dense(rows.Length, parameter => Dot(rows[parameter], ofBins, bins));
            covariance += deviation.Weight * shift.OuterProduct(shift);
            groups += deviation.IsOfWeights || shift.L1Norm() == 0 ? 0 : 1;
        }

        return (covariance, groups);
    }

    [MethodImpl(Compile.Hot)]
    private static double Dot(double[] response, double[] ofBins, int[] bins)
    {
        double sum = 0;
        for (var index = 0; index < bins.Length; index++)
        {
            sum += response[index] * ofBins[bins[index]];
        }

        return sum;
    }

    private static string? Objection(FittedModel result, double[] plainErrors)
    {
        // A slope may well be 0.
        static bool IsDetermined(FitParameter each, double plainError) =>
            each.Error > 0 && (each.Name == "slope" || Math.Max(each.Error, plainError) < Math.Abs(each.Value));

        var undetermined = result.Parameters.Where((each, index) => !IsDetermined(each, plainErrors[index]))
            .Select(each => each.Name).ToList();
        return undetermined.Count > 0
                ? $"The data do not determine {string.Join(", ", undetermined)}: the error is as large as the value."
            : result["norm"]!.Value < 0 || !result.Curve.All(double.IsFinite)
                ? "The best fit is no correlation function: its norm is negative, or it is not finite."
            : null;
    }
}
