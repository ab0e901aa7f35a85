using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;

namespace FemtoService.Engine.Fitting;

/// <summary>A fit that has succeeded. Lists have an entry for each bin, fitted or not.</summary>
internal sealed record FittedModel
{
    /// <summary>Which cumulant was fitted, and in which bins.</summary>
    public required Estimation Estimation { get; init; }

    public required CorrelationModel Model { get; init; }

    public required CumulantSpectrum Spectrum { get; init; }

    public required IReadOnlyList<FitParameter> Parameters { get; init; }

    public required double[][] Covariance { get; init; }

    /// <summary>A bin's distance from the curve, over the error that the curve predicts; null if not fitted.</summary>
    public required double?[] Pulls { get; init; }

    /// <summary>What sparse bins add to the variance of χ², beyond 2 for each degree of freedom.</summary>
    public required double ExtraChiSquareVariance { get; init; }

    /// <summary>The model's K.</summary>
    public required double[] Curve { get; init; }

    public required bool[] IsFitted { get; init; }

    /// <summary>The jackknife groups behind the errors, of subsamples that add to them.</summary>
    public required int Groups { get; init; }

    /// <summary>The bins in the range that were not fitted, because their weights have a negative sum.</summary>
    public required int NegativeBins { get; init; }

    public required bool InteractsStrongly { get; init; }

    /// <summary>Of the slices that were fitted; null if it was not measured.</summary>
    public required SliceMean? Mean { get; init; }

    /// <summary>Null without variations.</summary>
    public Systematics? Systematics { get; init; }

    public double ChiSquare => Pulls.Sum(pull => pull * pull ?? 0);

    public int DegreesOfFreedom => IsFitted.Count(isFitted => isFitted) - Model.Parameters.Fitted;

    /// <summary>The model's K at points of its one axis, without the average over a bin.</summary>
    public double[] CurveAt(double[] points) =>
        Array.ConvertAll(Model.EvaluateAt([.. Parameters.Select(each => each.Value)], points), value => value - 1);

    /// <summary>Its parameters beside those of the same fit under a variation.</summary>
    public VariationShift ShiftTo(FittedModel varied, string name, string source, bool sharesEvents)
    {
        static (double?, double?) Measured(FitParameter each) => (each.Value, each.Error);

        // A parameter that the varied model lacks is not moved by it.
        var others = Parameters.Select(each => Measured(varied[each.Name] ?? each));
        return new(name, source, [.. Parameters.Select(Measured)], others, sharesEvents)
        {
            Warnings = [.. FitWarnings.Of(varied)],
        };
    }

    public FittedModel With(Systematics systematics) => this with
    {
        Systematics = systematics,
        Parameters = [.. Parameters.Zip(systematics.Total, (each, error) => each with { SystematicError = error })],
    };

    public FitParameter? this[string name] => Parameters.FirstOrDefault(parameter => parameter.Name == name);
}
