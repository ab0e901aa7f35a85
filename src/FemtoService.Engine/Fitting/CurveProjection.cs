using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>A fit in three axes, seen along one of them.</summary>
/// <param name="Estimation">Gives the axis, and how far the sums over the other two reach.</param>
/// <param name="Measured">The cumulant in the bins of that axis.</param>
/// <param name="Curve">The model's K there, weighted by the reference as the measured K is.</param>
internal sealed record CurveProjection(Estimation Estimation, CumulantSpectrum Measured, double?[] Curve)
{
    /// <summary>One for each axis that the fitted variable can be projected on.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="measure">Estimates the fitted events' cumulant in other bins.</param>
    public static List<CurveProjection> Of(FittedModel fit, Func<Estimation, CumulantSpectrum> measure) =>
    [
        .. from axis in fit.Estimation.Observable.Variable.Projections
           let along = fit.Estimation with { Bins = fit.Estimation.Bins with { Projection = axis } }
           select new CurveProjection(along, measure(along), CurveAlong(fit, along)),
    ];

    private static double?[] CurveAlong(FittedModel fit, Estimation along)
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
