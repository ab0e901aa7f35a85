using FemtoService.Engine.Cumulants;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;
using MathNet.Numerics.Interpolation;

namespace FemtoService.Reports.Views;

/// <summary>Draws a fit: its points with the model's curve, and their pulls below. Three axes get a panel each.</summary>
internal sealed class FitPlot(Fit fit, PlotChoice choice)
{
    private const int CurvePoints = 300;
    private const double PullBand = 2;

    private readonly ResultCaption _caption = new(fit);

    /// <param name="projections">With three axes, those to show.</param>
    public Plot Of(IReadOnlyList<FitProjection> projections)
    {
        var slices = _caption.Axes[..(fit.SliceVariable is null ? 0 : 1)];
        var variable = projections.Count > 0 ? "q" : _caption.Axes[^1].Symbol;
        PointPanel[] panels = projections.Count > 0 ? [.. projections.Select(Along)] : [Whole()];
        return new([.. panels.Select(panel => panel with { YLabel = choice.SymbolOfNormalized(fit.Order, variable) })])
        {
            Title = fit.Analysis.Name,
            Subtitle = $"{fit.Observable}: {_caption.Particles}, {_caption.Range}; {ParameterText.Describe(fit.Spec)}",
            Details = [CutCaption.Line(_caption.Cuts)],
            Warnings = fit.LabeledWarnings(),
            Columns = panels.Length,
            SharesAxes = true,
            Notes =
            [
                .. fit.Doubtful ? ["Doubtful fit"] : Array.Empty<string>(),
                .. slices.Select(slice => ResultCaption.Slice(slice, slice.Bins[0])),
                .. projections.Take(1).Select(_ => ResultCaption.Window(projections.SelectMany(each => each.Within))),
                .. fit.Parameters.Select(ParameterText.Line),
                $"χ²/ndf = {fit.ChiSquare:F1}/{fit.DegreesOfFreedom}",
            ],
        };
    }

    private static double[] Evenly(double from, double to) =>
        [.. Enumerable.Range(0, CurvePoints).Select(step => double.Lerp(from, to, (step + 0.5) / CurvePoints))];

    /// <summary>The curve is the model itself, while the pulls are from its average over each bin.</summary>
    private PointPanel Whole()
    {
        var axis = _caption.Axes[^1];
        var points = Evenly(axis.Bins[0].Low, Math.Min(choice.Limits.On(axis).XMax ?? double.MaxValue, axis.Bins[^1].High));
        bool IsFitted(double at) => fit.Fitted[axis.Bins.Count(bin => bin.High <= at)];

        var curve = points.Zip(fit.CurveAt!(points), (at, value) => new CurvePoint(at, value, IsFitted(at)));
        return Panel(axis, fit.Measured(), curve, fit.Pulls);
    }

    /// <summary>The model's projection is weighted by the reference in each bin, so the curve joins its values there.</summary>
    private PointPanel Along(FitProjection along)
    {
        var axis = _caption.AxisOf(along.Projection);
        bool IsFitted(double at) => !(axis.Bins.First(bin => at < bin.High).Low >= fit.Spec.Max);

        var known = PointSeries.PointsOf(axis, along.Curve, along.Curve);
        var (centers, values) = (known.ConvertAll(point => point.Center), known.ConvertAll(point => point.Value));
        var spline = known.Count < 3 ? null : CubicSpline.InterpolatePchip(centers, values);
        var curve = spline is null
            ? known.Select(point => (At: point.Center, point.Value))
            : Evenly(centers[0], centers[^1]).Select(at => (At: at, Value: spline.Interpolate(at)));
        var pulls = axis.Bins.Select((bin, index) => IsFitted(bin.Low) && along.NormalizedError[index] > 0
            ? (along.Normalized[index] - along.Curve[index]) / along.NormalizedError[index]
            : null);
        return Panel(
            axis, fit.MeasuredAlong(along), curve.Select(each => new CurvePoint(each.At, each.Value, IsFitted(each.At))), [.. pulls]);
    }

    private PointPanel Panel(TableAxis axis, TableColumn measured, IEnumerable<CurvePoint> curve, double?[] pulls)
    {
        var label = fit.Correction == Correction.Shape ? "measured shape cumulant" : "measured";
        var series = new PointSeries(label, 0, PointSeries.PointsOf(axis, measured))
        {
            Curve = [.. curve.Where(point => double.IsFinite(point.Value))],
        };
        var ofPulls = new PointSeries("", 0, PointSeries.PointsOf(axis, pulls, pulls.Select(_ => (double?)0)));
        return new(axis, "", [series.Raised(choice.Offset)])
        {
            Baseline = choice.Offset,
            Limits = choice.Limits.On(axis),
            Lower = new(axis, "pull", [ofPulls]) { Band = PullBand, Limits = new(choice.Limits.XMax), WhenEmpty = "No pulls" },
        };
    }
}
