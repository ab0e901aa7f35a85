using FemtoService.Engine.Errors;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>What a fit's tables and its plot both show.</summary>
internal static class FitParts
{
    public static string[] LabeledWarnings(this Fit fit) =>
        [.. fit.Warnings.Select(text => $"Doubtful fit: {text}"), .. fit.AnalysisWarnings];

    public static TableColumn Measured(this Fit fit) => Column(fit, fit.Normalized, fit.NormalizedError, fit.OfBins);

    public static TableColumn MeasuredAlong(this Fit fit, FitProjection along) =>
        Column(fit, along.Normalized, along.NormalizedError, along.OfBins);

    private static TableColumn Column(Fit fit, double?[] values, double?[] errors, Systematics? systematics) =>
        new("normalized", $"K_{{{fit.Order}}}", values, errors)
        {
            PlusOne = ("correlation", PlotChoice.CorrelationSymbol(fit.Order)),
            Systematic = SystematicErrors.Of(systematics),
        };
}
