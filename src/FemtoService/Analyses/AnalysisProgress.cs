namespace FemtoService.Analyses;

/// <summary>Places the progress of each phase, from 0 to 1, within the progress of the whole analysis.</summary>
internal static class AnalysisProgress
{
    private const double Planned = 0.1;
    private const double Counted = 0.97;

    public static double Planning(double done) => double.Lerp(0, Planned, done);

    public static double Counting(double done) => double.Lerp(Planned, Counted, done);

    public static double Finishing(double done) => double.Lerp(Counted, 1, done);
}
