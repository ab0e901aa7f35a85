using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>Places the progress of each phase, from 0 to 1, within that of the analysis. Runs count alike.</summary>
internal static class AnalysisProgress
{
    private const double Planned = 0.1;
    private const double Counted = 0.97;

    public static void Planning(AnalysisRow analysis, double done) => Advance(analysis, double.Lerp(0, Planned, done));

    public static void Counting(AnalysisRow analysis, double done) =>
        Advance(analysis, double.Lerp(Planned, Counted, done));

    public static void Finishing(AnalysisRow analysis, double done) => Advance(analysis, double.Lerp(Counted, 1, done));

    private static void Advance(AnalysisRow analysis, double ofRun) =>
        analysis.Advance((analysis.Run + ofRun) / (1 + analysis.VariationIds.Count));
}
