using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>Fits a model to a cumulant, and carries each jackknife replica through the fit.</summary>
/// <param name="fit">The model and its range, which must suit the observable.</param>
/// <param name="spec">The spec of the analysis.</param>
/// <param name="estimation">How K is estimated. It must have jackknife errors, and at most one slice.</param>
internal sealed class Fitter(FitSpec fit, AnalysisSpec spec, Estimation estimation)
{
    private const string Advice = "Try a wider range of N or of Q, merged bins, or a model with fewer parameters.";

    /// <summary>What is fitted. Pair correlations leak into the internal K₃, so triplets take the shape K₃.</summary>
    public Estimation Estimation { get; } =
        estimation.Observable.Order == 3 ? estimation with { Correction = Correction.Shape } : estimation;

    /// <summary>A fitter for some of an observable's bins. Unless one slice is chosen, all are taken as one.</summary>
    /// <exception cref="FaultsException">The model does not suit the observable, or its range holds no bin.</exception>
    public static Fitter For(FitSpec fit, AnalysisSpec spec, ObservableSpec observable, BinChoice choice)
    {
        Faults.ThrowIfAny(faults => fit.CheckAgainst(spec, observable, faults));
        var bins = choice with { Slices = choice.Slices ?? new(0, observable.SliceCount - 1) };
        var estimation = fit.EstimationOf(spec, observable) with { Bins = bins };
        var edges = estimation.VariableEdges();
        return BinBox.All(edges).Any(fit.Takes) ? new(fit, spec, estimation) : throw new FaultsException(
            "min", $"No bin lies wholly in the range. The edges run from {edges[0][0]} to {edges[0][^1]} GeV.");
    }

    /// <summary>Finds a correction that a fit of this observable cannot take.</summary>
    public static void CheckCorrection(Correction? correction, ObservableSpec observable, Faults faults) =>
        faults.Require(
            correction is null or Correction.Shape || (correction == Correction.Exact && observable.Order == 2),
            "correction",
            observable.Order == 2
                ? "Allowed in a fit of pairs: exact, shape."
                : "Allowed in a fit of triplets: shape. Pair correlations leak into the others, and bias the radius.");

    /// <exception cref="FitFailedException">The data do not determine the parameters.</exception>
    public FittedModel Fit(IEnumerable<CountedSubsample> subsamples, CancellationToken token = default) =>
        Fit(FitInput.Of(subsamples), token);

    /// <exception cref="FitFailedException">The data do not determine the parameters.</exception>
    public FittedModel Fit(FitInput input, CancellationToken token)
    {
        var observable = Estimation.Observable;
        var measurand = input.Measure(Estimation);
        var spectrum = measurand.Spectrum;
        var model = new CorrelationModel(fit, spec, Estimation, spectrum, input, token);
        var parameters = model.Parameters;

        // A triplet's wave function can be negative, which is no fault where its mean is all that is fitted.
        var isOfCounts = Estimation.Reference == ReferenceKind.Mixed;
        bool IsNegative(int bin) => spectrum.Reference[bin] < 0 || (isOfCounts && spectrum.Sibling[bin] < 0);
        bool HasCounts(int bin) => (spectrum.Reference[bin] > 0 || (isOfCounts && spectrum.Sibling[bin] > 0))
            && !IsNegative(bin)
            && spectrum.Ratio?.IsUndefined[bin] != true;
        bool[] isFitted = [.. model.Bins.Select((box, bin) => fit.Takes(box) && HasCounts(bin))];
        int[] bins = [.. Enumerable.Range(0, isFitted.Length).Where(bin => isFitted[bin])];
        RequireEnough(model, bins.Count(bin => spectrum.NormalizedError[bin] > 0));

        var data = new FitData(spectrum, BinNoise.Of(spectrum, observable, bins), bins);
        var reweighting = new Reweighting(model, data);
        var values = reweighting.Solve();
        var response = (model.Allows(values) ? reweighting.Response(values) : null) ?? throw new FitFailedException(
            $"The fit did not converge to a minimum, as happens when the data show no peak of this shape. {Advice}");
        var curve = model.Evaluate(values);
        var free = parameters.FreeAt(values);
        var (covariance, groups) = new ParameterErrors(data, curve, parameters.Read(values, "b"), response)
            .Propagate(measurand.Deviations(parameters.HasPairTerm ? [Term.Aab] : [], Jackknife.BinsAtOnce));
        var result = new FittedModel
        {
            Estimation = Estimation,
            Model = model,
            Spectrum = spectrum,
            Parameters =
            [
                .. parameters.Names.Select((name, at) => new FitParameter
                {
                    Name = name,
                    Value = values[at],
                    Error = Math.Sqrt(covariance[at, at]),
                    Fixed = parameters.IsFixed(at),
                    AtBound = !parameters.IsFixed(at) && !free.Contains(at),
                }),
            ],
            Covariance = covariance.ToRowArrays(),
            Pulls = data.Pulls(curve),
            ExtraChiSquareVariance = data.ExtraChiSquareVariance(curve),
            Curve = Array.ConvertAll(curve, value => value - 1),
            IsFitted = isFitted,
            Groups = spectrum.Ratio is null ? groups : Math.Min(groups, spectrum.Groups),
            InteractsStrongly = (observable.Particles ?? spec.Particles).InteractsStronglyWith(observable.Partners),
            Mean = input.Spectrum?.MeanIn(Estimation.Bins.Slices ?? new(0, observable.SliceCount - 1)),
            NegativeBins = Enumerable.Range(0, isFitted.Length).Count(b => IsNegative(b) && fit.Takes(model.Bins[b])),
        };
        return Objection(result, reweighting.SquaresAt(values).PlainErrors(values)) is { } why
            ? throw new FitFailedException($"{why} {Advice}")
            : result;
    }

    private static string? Objection(FittedModel result, double[] plainErrors)
    {
        // A background or a pair term may well be 0.
        static bool IsDetermined(FitParameter each, double plainError) => each.Fixed || each.AtBound
            || (each.Error > 0 && (each.Name is "slope" or "b" or ModelParameters.Height
                || Math.Max(each.Error, plainError) < Math.Abs(each.Value)));

        var undetermined = result.Parameters.Where((each, index) => !IsDetermined(each, plainErrors[index]))
            .Select(each => each.Name).ToList();
        return undetermined.Count > 0
                ? $"The data do not determine {string.Join(", ", undetermined)}: the error is as large as the value."
            : result["norm"]!.Value < 0 || !result.Curve.All(double.IsFinite)
                ? "The best fit is not a valid correlation function: its norm is negative, or it is not finite."
            : null;
    }

    private void RequireEnough(CorrelationModel model, int binsWithErrors)
    {
        if (binsWithErrors <= model.Parameters.Fitted)
        {
            throw new FitFailedException(
                $"The model has {model.Parameters.Fitted} parameters, and only {binsWithErrors} of the "
                + $"{model.Bins.Count(fit.Takes)} bins in the range have a value with an error. It needs more bins "
                + "than parameters. Try a wider range of N or of Q.");
        }
    }
}
