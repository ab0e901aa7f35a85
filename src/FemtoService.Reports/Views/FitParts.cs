using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>What a fit's tables and its plot both show.</summary>
internal static class FitParts
{
    public static string[] LabeledWarnings(this Fit fit) =>
        [.. fit.Warnings.Select(text => $"Doubtful fit: {text}"), .. fit.AnalysisWarnings];

    public static TableColumn Measured(this Fit fit) =>
        Measurement.ColumnOfK(fit.Order, fit.Normalized, fit.NormalizedError, fit.OfBins);

    public static TableColumn MeasuredAlong(this Fit fit, FitProjection along) =>
        Measurement.ColumnOfK(fit.Order, along.Normalized, along.NormalizedError, along.OfBins);
}
