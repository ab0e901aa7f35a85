using FemtoService.Engine.Specs;
using MathNet.Numerics;

namespace FemtoService.Engine.Fitting;

/// <summary>What to know before quoting a fit that has succeeded.</summary>
internal static class FitWarnings
{
    private const int FewGroups = 30;
    private const double LeastProbability = 1e-3;
    private const double MostCoulombShortfall = 0.05;

    public static IEnumerable<string> Of(FittedModel fit)
    {
        var lambda = fit["lambda"]!;
        if (Probability(fit) < LeastProbability)
        {
            yield return $"χ² is {fit.ChiSquare:F1} for {fit.DegreesOfFreedom} degrees of freedom, so the model "
                + "probably does not describe the data, and the errors do not cover that. Try another model, a "
                + "background, or a narrower range of Q.";
        }

        if (lambda.Value < 0)
        {
            yield return "lambda is negative: this is a dip, not a Bose-Einstein peak. If a peak lies beside it, try "
                + "a linear background, a narrower range of Q, or higher N.";
        }

        if (Math.Abs(lambda.Value) < 3 * lambda.Error)
        {
            yield return "lambda is within three errors of 0, so the peak may be a fluctuation. Fit a wider range of "
                + "N, or add events.";
        }

        if (fit["alpha"] is { } alpha && alpha.Value - 2 * alpha.Error > 2)
        {
            yield return "alpha is above 2, which no Lévy-stable source gives. Try the Gaussian model, or a narrower "
                + "range of Q.";
        }

        if (fit.Groups < FewGroups)
        {
            yield return $"The errors come from only {fit.Groups} jackknife groups, and tend to be too small. Fit a "
                + "wider range of N, or add events.";
        }

        if (fit.NegativeBins > 0)
        {
            yield return Plural.Of(
                fit.NegativeBins,
                "[bin has|bins have] a negative sum of weights, and [was|were] not fitted, which can bias the fit. "
                    + "Merge bins with rebin, or fit a wider range of N.");
        }

        foreach (var held in fit.Parameters.Where(parameter => parameter.AtBound))
        {
            yield return $"{held.Name} ended at its bound of {held.Value}, so it has no error, and the others' errors "
                + "are as if it were fixed there. Widen the bound, or fix it.";
        }

        if (fit is { Estimation.Observable.WaveFunction: WaveFunction.Coulomb, Model.Force: null })
        {
            yield return "These pairs were weighted with their Coulomb force, and the model has none, which biases "
                + "lambda and the radii. Fit with coulomb=finite.";
        }

        if (fit.Model.Force is { IsOfPoint: true, Pair: var pair }
            && pair.GamowShortfall(fit.Model.Parameters.Radii.Average(name => fit[name]!.Value))
                is > MostCoulombShortfall and var shortfall)
        {
            yield return "The Gamow factor is that of a point source. At this radius and the lowest Q, the true "
                + $"Coulomb factor is about {100 * shortfall:0}% higher, which biases lambda and the radii. Fit with "
                + "coulomb=finite.";
        }

        if (fit is { Model.Force: not null, InteractsStrongly: true, Estimation.Observable.WaveFunction: null })
        {
            yield return "The model has only the Coulomb force. These two hadrons also interact strongly, which "
                + "changes their correlation considerably.";
        }

        foreach (var warning in fit.Systematics?.Warnings ?? [])
        {
            yield return warning;
        }

        // A doubt that the nominal fit shares has been raised already.
        if (fit.Systematics?.Variations.Where(each => each.Warnings.Count > 0).ToList() is [var first, ..] doubtful
            && !Of(fit with { Systematics = null }).Any())
        {
            yield return "The systematic error rests on doubtful fits, of the "
                + $"{Plural.Agree(doubtful.Count, "[variation|variations]")} "
                + $"{string.Join(", ", doubtful.Select(each => $"'{each.Name}'"))}. {first.Warnings[0]}";
        }
    }

    /// <summary>That of so large a χ², from a χ² distribution stretched to its variance with sparse bins.</summary>
    private static double Probability(FittedModel fit)
    {
        var stretch = 1 + fit.ExtraChiSquareVariance / (2 * fit.DegreesOfFreedom);
        return SpecialFunctions.GammaUpperRegularized(fit.DegreesOfFreedom / stretch / 2, fit.ChiSquare / stretch / 2);
    }
}
