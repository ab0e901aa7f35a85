using FemtoService.Engine.Cumulants;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Draws measurements of one variable together. Headings and the legend name what they differ in.</summary>
internal sealed class MeasurementPlot
{
    private readonly IReadOnlyList<Measurement> _all;
    private readonly PlotChoice _choice;
    private readonly Comparison? _comparison;
    private readonly List<PlotPart> _parts;

    private MeasurementPlot(IReadOnlyList<Measurement> all, PlotChoice choice, Comparison? comparison) =>
        (_all, _choice, _comparison, _parts) = (all, choice, comparison, [.. all.SelectMany(PlotPart.AllOf)]);

    private Measurement First => _all[0];

    public static Plot Of(IReadOnlyList<Measurement> all, PlotChoice? choice = null, Comparison? comparison = null)
    {
        var plot = new MeasurementPlot(all, choice ?? new(), comparison);
        return plot._parts[0].Table.Axes.Count > 1 ? plot.AsColors() : plot.AsPoints();
    }

    private static string Name(Correction correction) => correction switch
    {
        Correction.Poisson => "Poisson",
        Correction.Multinomial => "N-multinomial",
        _ => ApiJson.Spell(correction),
    };

    private static string Joined(params IEnumerable<string?> words) => string.Join(", ", words.OfType<string>());

    private Plot AsColors()
    {
        var part = _parts[0];
        var column = part.ColumnOf(_choice.Quantity);
        var symbol = SymbolOf(string.Join(", ", part.Table.Axes.Select(axis => axis.Symbol)));
        var about = Joined(
            First.Caption.Range,
            CorrectionOf(First),
            part.Slice is null ? null : Markup.Plain(part.Slice),
            column.Values.Contains(null) ? "no value where gray" : null);
        return Captioned([new ColorMap(part.Table, column with { Symbol = symbol }, _choice.Offset)], about);
    }

    private Plot AsPoints()
    {
        var grid = new PartGrid(_parts, _choice.Layout);
        var isOneRange = !grid.SplitsRanges
            && _all.DistinctBy(each => each.Caption.Range).Count() == 1
            && _parts.Exists(part => part.Slice is not null || part.Projection is not null);
        string LabelOf(PlotPart part) => Joined(
            NameOf(part.Of),
            isOneRange || grid.SplitsRanges ? null : part.Of.Caption.Range,
            CorrectionOf(part.Of),
            part.Slice is null ? (_parts.Exists(each => each.Slice is not null) ? "unsliced" : null)
                : grid.SplitsRanges ? null : part.Slice,
            part.Projection is null || grid.SplitsProjections ? null : part.Axis.Symbol);

        var labels = _parts.Select(LabelOf).Distinct().ToList();
        PointSeries SeriesOf(PlotPart part)
        {
            var points = PointSeries.PointsOf(part.Axis, part.ColumnOf(_choice.Quantity));
            return new PointSeries(LabelOf(part), labels.IndexOf(LabelOf(part)), points).Raised(_choice.Offset);
        }

        var errors = string.Join(" and ", _all.Select(each => each.Errors).Distinct());
        var windows = _all.SelectMany(each => each.Result.Within);
        var about = Joined(isOneRange ? First.Caption.Range : null, errors)
            + (grid.IsCutShort ? "; only the first slices" : "")
            + (grid.Cells.Exists(cell => cell.Parts.Count > 1) ? "; points shifted within their bins" : "");
        return Captioned([.. PanelsOf(grid, SeriesOf)], about) with
        {
            Columns = grid.Columns,
            SharesAxes = true,
            Notes = First.Result.Projection is null ? [] : [ResultCaption.Window(windows)],
        };
    }

    /// <summary>The panels of a column share their axis, so it holds the bins of all.</summary>
    private static TableAxis AxisOf(List<PlotPart> parts) => parts[0].Axis with
    {
        Symbol = VariableOf(parts),
        Bins = [.. parts.SelectMany(part => part.Axis.Bins).Distinct().Order()],
    };

    private static string VariableOf(List<PlotPart> parts) =>
        parts.TrueForAll(part => part.Axis.Symbol == parts[0].Axis.Symbol) ? parts[0].Axis.Symbol : "q";

    private IEnumerable<PointPanel> PanelsOf(PartGrid grid, Func<PlotPart, PointSeries> seriesOf)
    {
        int ColumnOf(PlotPart part) => grid.SplitsProjections ? (int)part.Projection! : 0;

        var axes = _parts.GroupBy(ColumnOf).ToDictionary(column => column.Key, column => AxisOf([.. column]));
        var symbol = SymbolOf(VariableOf(_parts));
        foreach (var cell in grid.Cells)
        {
            var axis = axes[ColumnOf(cell.Parts[0])];
            var ranges = string.Join(" / ", cell.Parts.Select(part => part.Of.Caption.Range).Distinct());
            var panel = new PointPanel(axis, symbol, [.. cell.Parts.Select(seriesOf)])
            {
                Heading = grid.SplitsRanges ? [.. new[] { ranges, cell.Slice }.OfType<string>()] : [],
                Baseline = _choice.Offset,
                Limits = _choice.Limits.On(axis),
            };
            yield return panel with { Lower = _comparison?.RatioPanel(panel, cell.Parts, _choice) };
        }
    }

    private Plot Captioned(IReadOnlyList<Panel> panels, string about)
    {
        var isOneSample = _all.DistinctBy(each => (each.Analysis.Id, each.Asked)).Count() == 1;
        var particles = Joined(_all.Select(each => each.Caption.Particles).Distinct());
        return new(panels)
        {
            Title = _comparison is null ? First.Analysis.Name : $"{First.Result.Observable}: two analyses",
            Subtitle = $"{First.Result.Observable}: "
                + Joined(particles, isOneSample ? $"{First.Result.Events:N0} events" : null, about),
            Details =
            [
                (_comparison is null ? "" : "in A, ") + CutCaption.Line(First.Caption.Cuts),
                .. _comparison?.Lines(First.Result.Observable) ?? [],
            ],
            Warnings = Warnings(),
        };
    }

    private string SymbolOf(string variable) => First.Result is Cumulants && _choice.Quantity != PlotQuantity.Cumulant
        ? _choice.SymbolOfNormalized(First.Result.Order, variable)
        : $"{_parts[0].ColumnOf(_choice.Quantity).Symbol} per event and bin";

    private string? NameOf(Measurement measurement) => _comparison is null
        ? null
        : $"{Plot.Literal(measurement.Analysis.Name, 40)} ({_comparison.LetterOf(measurement.Analysis)})";

    private string? CorrectionOf(Measurement measurement) =>
        _all.Any(each => each.Correction is not (null or Correction.Exact))
            ? Name(measurement.Correction!.Value)
            : null;

    /// <summary>Where the plot has several series or analyses, each warning says which it is about.</summary>
    private string[] Warnings()
    {
        string Whose(Measurement each) => NameOf(each) is { } name ? $"{name}: " : "";
        var own = _all.SelectMany(
            each => each.Result.Warnings,
            (each, text) => $"{Whose(each)}{(_all.Count > 1 ? $"{each.Caption.Range}: " : "")}{text}");
        var inherited = _all.SelectMany(each => each.Result.AnalysisWarnings, (each, text) => Whose(each) + text);
        return [.. own.Concat(inherited).Distinct()];
    }
}
