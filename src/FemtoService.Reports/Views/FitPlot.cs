using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Fitting;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Draws a fit: its points and its curve, with the pulls below. Three axes get a panel each.</summary>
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
                .. slices.Select(slice => slice.Words(slice.Bins[0])),
                .. projections.Take(1).Select(_ => ResultCaption.Window(projections.SelectMany(each => each.Within))),
                .. fit.Parameters.Select(ParameterText.Line),
                $"χ²/ndf = {fit.ChiSquare:F1}/{fit.DegreesOfFreedom}",
            ],
        };
    }

    private static double[] Evenly(double from, double to) =>
        [.. Enumerable.Range(0, CurvePoints).Select(step => double.Lerp(from, to, (step + 0.5) / CurvePoints))];

    private static IEnumerable<CurvePoint> Joining(List<PlotPoint> known, Func<double, bool> isFitted)
    {
        if (known is [])
        {
            return [];
        }

        var smooth = SmoothCurve.Through([.. known.Select(each => each.Center)], [.. known.Select(each => each.Value)]);
        return Evenly(known[0].Center, known[^1].Center).Select(at => new CurvePoint(at, smooth(at), isFitted(at)));
    }

    /// <summary>The curve is the model itself, while the pulls are from its average over each bin.</summary>
    private PointPanel Whole()
    {
        var axis = _caption.Axes[^1];
        var end = Math.Min(choice.Limits.On(axis).XMax ?? double.MaxValue, axis.Bins[^1].High);
        var points = Evenly(axis.Bins[0].Low, end);
        bool IsFitted(double at) => fit.Fitted[axis.Bins.Count(bin => bin.High <= at)];

        var curve = points.Zip(fit.CurveAt!(points), (at, value) => new CurvePoint(at, value, IsFitted(at)));
        return Panel(axis, fit.Measured(), curve, fit.Pulls);
    }

    /// <summary>A projection of the model has values only in bins, which the curve joins.</summary>
    private PointPanel Along(FitProjection along)
    {
        var axis = _caption.AxisOf(along.Projection);
        bool IsFitted(double at) => !(axis.Bins.First(bin => at < bin.High).Low >= fit.Spec.Max);

        var curve = Joining(PointSeries.PointsOf(axis, along.Curve, along.Curve), IsFitted);
        var pulls = axis.Bins.Select((bin, index) => IsFitted(bin.Low) && along.NormalizedError[index] > 0
            ? (along.Normalized[index] - along.Curve[index]) / along.NormalizedError[index]
            : null);
        return Panel(axis, fit.MeasuredAlong(along), curve, [.. pulls]);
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
            Lower = new(axis, "pull", [ofPulls])
            {
                Band = PullBand,
                Limits = new(choice.Limits.XMax),
                WhenEmpty = "No pulls",
            },
        };
    }
}
