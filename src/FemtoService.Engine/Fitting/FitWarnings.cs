using MathNet.Numerics;

namespace FemtoService.Engine.Fitting;

/// <summary>What to know before quoting a fit that has succeeded.</summary>
internal static class FitWarnings
{
    private const int FewGroups = 30;
    private const double MostBias = 0.5;
    private const double LeastProbability = 1e-3;
    private const double MostCoulombShortfall = 0.05;

    public static IEnumerable<string> Of(FittedModel fit)
    {
        var lambda = fit["lambda"]!;
        if (SpecialFunctions.GammaUpperRegularized(fit.DegreesOfFreedom / 2.0, fit.ChiSquare / 2) < LeastProbability)
        {
            yield return $"χ² is {fit.ChiSquare:F1} for {fit.DegreesOfFreedom} degrees of freedom, so the model "
                + "probably does not describe the data. The errors are only statistical.";
        }

        if (lambda.Value < 0)
        {
            yield return "lambda is negative: this is a dip, not a Bose-Einstein peak. If a peak lies beside it, try "
                + "a linear background, a narrower range of Q, or higher N.";
        }

        if (Math.Abs(lambda.Value) < 3 * lambda.Error)
        {
            yield return "lambda is within three errors of 0, so the peak may be a fluctuation.";
        }

        if (fit["alpha"] is { } alpha && alpha.Value - 2 * alpha.Error > 2)
        {
            yield return "alpha is above 2, which no Lévy-stable source gives.";
        }

        var (worst, bias) = fit.Parameters.Zip(fit.WeightingBias).Where(each => each.First.Name != "norm")
            .Select(each => (each.First.Name, Errors: each.Second / each.First.Error))
            .MaxBy(each => Math.Abs(each.Errors));
        if (Math.Abs(bias) > MostBias)
        {
            yield return $"Sparse bins, weighted by their own errors, make {worst} too {(bias > 0 ? "high" : "low")} "
                + $"by about {Math.Abs(bias):F1} of its error. Merge bins with rebin, or fit a narrower range.";
        }

        if (fit.Groups < FewGroups)
        {
            yield return $"The errors come from only {fit.Groups} jackknife groups, and tend to be too small.";
        }

        if (fit.Model.Gamow?.Shortfall(fit["radius"]!.Value) is > MostCoulombShortfall and var shortfall)
        {
            yield return "The Gamow factor is that of a point source. At this radius and the lowest Q, the true "
                + $"Coulomb factor is about {100 * shortfall:0}% higher, so lambda comes out too high.";
        }
    }
}
