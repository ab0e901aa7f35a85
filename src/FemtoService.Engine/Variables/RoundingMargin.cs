namespace FemtoService.Engine.Variables;

/// <summary>
/// A pT or η that a file gives exactly on a cut or a bin edge comes back from (px, py, pz) a few roundings off, to
/// either side. Lowering every edge a little keeps such a value in at min and out at max.
/// </summary>
internal static class RoundingMargin
{
    private const double Margin = 1e-13;

    public static double Lower(double edge) => edge - Margin * Math.Max(1, Math.Abs(edge));

    public static double[] Lower(double[] edges) => Array.ConvertAll(edges, Lower);

    /// <summary>180° and −180° are one direction, and only the latter can lie in a [min, max).</summary>
    public static double WrapAzimuth(double degrees) => degrees >= Lower(180) ? -180 : degrees;
}
