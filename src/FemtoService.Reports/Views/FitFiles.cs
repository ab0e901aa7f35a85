using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>One fit as a table of K and the curve, and as a plot.</summary>
internal sealed class FitFiles(Fit fit)
{
    private readonly ResultCaption _caption = new(fit);

    private string Symbol => $"K_{{{fit.Order}}}";

    private string[] Warnings => [.. fit.Warnings.Select(text => $"Doubtful fit: {text}"), .. fit.AnalysisWarnings];

    private TableColumn Measured =>
        new("normalized", Symbol, fit.Normalized, fit.NormalizedError) { Systematic = SystematicErrors.Of(fit.OfBins) };

    /// <param name="projection">With three axes, the one to show; null for all bins, or a plot of all three.</param>
    public Exportable AsExportable(Projection? projection)
    {
        var shown = fit.Projections.Where(each => projection is null || each.Projection == projection).ToList();
        return new(fit, new(() => projection is null ? WholeTable() : TableOf(shown.Single())), () => Plot(shown));
    }

    private ResultTable WholeTable() => Table(
        "",
        _caption.Axes,
        [
            Measured,
            new("curve", $"fitted K{fit.Order}", [.. fit.Curve]) { IsCurve = true },
            new("fitted", "bin is fitted", [.. fit.Fitted.Select(isFitted => isFitted ? 1 : 0)]),
        ]);

    private ResultTable TableOf(FitProjection along)
    {
        var table = Table(
            $"-{along.Projection.Name()}",
            [.. _caption.Axes[..^3], AxisOf(along)],
            [
                MeasuredAlong(along),
                new("curve", $"fitted K{fit.Order}", along.Curve) { IsCurve = true },
            ]);
        var projected = ResultCaption.Projected(along.Projection, along.Within);
        return table with { Description = $"{table.Description} {projected}".TrimEnd() };
    }

    private TableColumn MeasuredAlong(FitProjection along) =>
        new("normalized", Symbol, along.Normalized, along.NormalizedError)
        {
            Systematic = SystematicErrors.Of(along.OfBins),
        };

    private TableAxis AxisOf(FitProjection along) => _caption.Axes[^(3 - (int)along.Projection)];

    private ResultTable Table(string suffix, TableAxis[] axes, TableColumn[] columns) => new()
    {
        Name = $"{_caption.Name}-fit{suffix}",
        Description = $"{fit.Analysis.Name}: '{fit.Observable}' of {_caption.Particles} at {_caption.Range}, with its "
            + $"{ParameterText.Describe(fit.Spec)}: {fit.Formula}. Radii are in fm. From {_caption.Events}, with "
            + "jackknife errors.",
        Warnings = TableWarning.Of(Warnings),
        Axes = axes,
        Columns = columns,
        Qualifiers =
        [
            .. _caption.Qualifiers,
            new("model", ApiJson.Spell(fit.Model)),
            .. fit.Parameters.SelectMany(each =>
                new Qualifier[] { new(each.Name, $"{each.Value}"), new($"{each.Name}Error", $"{each.Error}") }),
            new("chiSquare", $"{fit.ChiSquare}"),
            new("degreesOfFreedom", $"{fit.DegreesOfFreedom}"),
            new("correction", ApiJson.Spell(fit.Correction)),
            new("doubtful", fit.Doubtful ? "1" : "0"),
            .. from each in fit.Parameters
               where each.SystematicError is not null
               select new Qualifier($"{each.Name}SystematicError", $"{each.SystematicError}"),
        ],
    };

    private PointPlot Plot(List<FitProjection> projections)
    {
        var axis = projections.Count == 1 ? AxisOf(projections[0]) : _caption.Axes[^1];
        PointSeries Along(FitProjection each, int style) =>
            new(AxisOf(each).Symbol, style, PointSeries.PointsOf(AxisOf(each), MeasuredAlong(each)))
            {
                Curve = CurvePoint.Along(
                    AxisOf(each), each.Curve, bin => !(AxisOf(each).Bins[bin].Low >= fit.Spec.Max)),
            };

        var label = fit.Correction == Correction.Shape ? "measured shape cumulant" : "measured";
        var whole = new PointSeries(label, 0, PointSeries.PointsOf(axis, Measured));
        PointSeries[] series = projections.Count > 0
            ? [.. projections.Select(Along)]
            : [whole with { Curve = CurvePoint.Along(axis, [.. fit.Curve], bin => fit.Fitted[bin]) }];
        var slices = _caption.Axes[..(fit.SliceVariable is null ? 0 : 1)];
        return new PointPlot(projections.Count > 1 ? axis with { Symbol = "q" } : axis, Symbol, series)
        {
            Title = fit.Analysis.Name,
            Subtitle = $"{fit.Observable}: {_caption.Particles}, {_caption.Range}; {ParameterText.Describe(fit.Spec)}",
            Warnings = Warnings,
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
}
