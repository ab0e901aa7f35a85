using System.Text.Json.Serialization;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

internal sealed record CovarianceQuery : CumulantQuery
{
    /// <summary>The answer, and the time that it takes, grow with the square.</summary>
    public const int MaxBins = 1000;

    /// <summary>Gives it as a file, of K alone. By default `json`.</summary>
    /// <example>csv</example>
    [JsonPropertyOrder(8)]
    public ExportFormat Format { get; init; }

    public override void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        base.CheckAgainst(spec, observable, faults);
        if (faults.Found.Count == 0)
        {
            var estimation = EstimationOf(spec, observable);
            faults.Require(
                estimation.Errors == ErrorMethod.Jackknife,
                "errors",
                "Covariances and replicas need jackknife errors, which need ring mixing.");
            faults.Require(
                estimation.Binning().Bins <= MaxBins,
                "rebin",
                $"Covariances and replicas are given for up to {MaxBins} bins. Merge these {estimation.Binning().Bins} "
                + "further, or take one slice or a projection.");
        }
    }
}
