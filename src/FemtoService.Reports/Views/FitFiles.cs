using FemtoService.Engine.Variables;
using FemtoService.Reports.Json;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>One fit as a table of K and the curve, and as a plot.</summary>
internal sealed class FitFiles(Fit fit)
{
    private readonly ResultCaption _caption = new(fit);

    /// <param name="projection">With three axes, the one to show; null for all bins, or a plot of all three.</param>
    /// <param name="choice">How to draw it.</param>
    public Exportable AsExportable(Projection? projection, PlotChoice? choice = null)
    {
        var shown = fit.Projections.Where(each => projection is null || each.Projection == projection).ToList();
        return new(
            fit,
            new(() => projection is null ? WholeTable() : TableOf(shown.Single())),
            () => new FitPlot(fit, choice ?? new()).Of(shown));
    }

    private ResultTable WholeTable() => Table(
        "",
        _caption.Axes,
        [
            fit.Measured(),
            Curve([.. fit.Curve]),
            new("fitted", "bin is fitted", [.. fit.Fitted.Select(isFitted => isFitted ? 1 : 0)]),
        ]);

    private ResultTable TableOf(FitProjection along)
    {
        var table = Table(
            $"-{along.Projection.Name()}",
            [.. _caption.Axes[..^3], _caption.AxisOf(along.Projection)],
            [
                fit.MeasuredAlong(along),
                Curve(along.Curve),
            ]);
        var projected = ResultCaption.Projected(along.Projection, along.Within);
        return table with { Description = $"{table.Description} {projected}".TrimEnd() };
    }

    private TableColumn Curve(double?[] values) => new("curve", $"fitted K{fit.Order}", values)
    {
        IsCurve = true,
        PlusOne = ("correlationCurve", $"fitted {PlotChoice.CorrelationSymbol(fit.Order)}"),
    };

    private ResultTable Table(string suffix, TableAxis[] axes, TableColumn[] columns) => new()
    {
        Name = $"{_caption.Name}-fit{suffix}",
        Description = $"{fit.Analysis.Name}: '{fit.Observable}' of {_caption.Particles} at {_caption.Range}, with its "
            + $"{ParameterText.Describe(fit.Spec)}: {fit.Formula}. Radii are in fm. From {_caption.Events}, with "
            + "jackknife errors.",
        Warnings = TableWarning.Of(fit.LabeledWarnings()),
        Cuts = _caption.Cuts,
        Spec = fit.Analysis.Spec,
        Axes = axes,
        IsSliced = fit.SliceVariable is not null,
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
}
