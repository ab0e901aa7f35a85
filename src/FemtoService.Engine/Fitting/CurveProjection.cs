using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

internal static class CurveProjection
{
    /// <summary>The curve in the bins of a projection, weighted by the reference as the measured K is.</summary>
    public static double?[] Of(FittedModel fit, Estimation along)
    {
        // The fit's bins are already merged, and so are those of this stand-in for the observable.
        var axes = along.VariableEdges().Select(edges => new AxisSpec { Edges = edges });
        var sum = new Rebinning(
            along.Observable with { Slices = null, Axes = [.. axes] }, along.Bins with { Rebin = 1 });
        var reference = fit.Spectrum.Reference;
        return
        [
            .. sum.Merge([.. fit.Curve.Zip(reference, (k, weight) => k * weight)])
                .Zip(sum.Merge(reference), (cumulant, weight) => weight == 0 ? (double?)null : cumulant / weight),
        ];
    }
}
