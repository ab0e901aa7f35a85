using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Draws measurements of one variable together. The legend names what they differ in.</summary>
internal static class MeasurementPlot
{
    public static Plot Of(IReadOnlyList<Measurement> all, PlotQuantity? quantity = null, PlotLimits? limits = null)
    {
        var first = all[0];
        var parts = all.SelectMany(Parts).ToList();
        var names = AnalysisNames(all);
        TableColumn Column(Part part) => part.Table.Columns[quantity == PlotQuantity.Cumulant ? 1 : 0];

        var title = names.Count == 1 ? first.Analysis.Name : $"{first.Result.Observable}: two analyses";
        var isOneRange = parts[0].Detail is not [] && all.DistinctBy(each => Label(each, all)).Count() == 1;
        string[] about =
        [
            .. all.Select(each => each.Caption.Particles).Distinct(),
            .. isOneRange ? [Label(first, all)] : Array.Empty<string>(),
            .. all.Count == 1 ? [$"{first.Result.Events:N0} events"] : Array.Empty<string>(),
        ];
        var subtitle = $"{first.Result.Observable}: {string.Join(", ", about)}";
        if (parts[0].Table.Axes.Count > 1)
        {
            var gaps = Column(parts[0]).Values.Contains(null) ? ", no value where gray" : "";
            subtitle += $", {(isOneRange ? parts[0].Detail[0].Replace("_{T}", "T") : Label(first, all))}{gaps}";
            return new ColorMap(parts[0].Table, Column(parts[0]))
            {
                Title = title,
                Subtitle = subtitle,
                Warnings = Warnings(all, names),
            };
        }

        var axis = parts[0].Table.Axes[0];
        Faults.ThrowIfAny(faults =>
        {
            faults.Require(
                !(limits?.XMax <= axis.Bins[0].Low), "xMax", $"Must be above the lowest edge ({axis.Bins[0].Low}).");
            faults.Require(
                all.Count == 1 || parts.Count <= PointPlot.MaxSeries,
                first.Result.SliceVariable is null ? "projection" : "slice",
                $"A plot holds up to {PointPlot.MaxSeries} series, not {parts.Count}. Choose one, or fewer ranges.");
        });
        IEnumerable<string> Legend(Part part) =>
        [
            .. names.Count > 1 ? [names[part.Of.Analysis.Id]] : Array.Empty<string>(),
            .. isOneRange ? [] : new[] { Label(part.Of, all) },
            .. part.Detail,
        ];

        var series = parts.Take(PointPlot.MaxSeries).Select((part, index) => new PointSeries(
            string.Join(", ", Legend(part)),
            index,
            PointSeries.PointsOf(part.Table.Axes[0], Column(part))));
        var isNormalized = first.Result is Cumulants && quantity != PlotQuantity.Cumulant;
        return new PointPlot(
            parts.TrueForAll(part => part.Table.Axes[0].Symbol == axis.Symbol) ? axis : axis with { Symbol = "q" },
            Column(parts[0]).Symbol + (isNormalized ? "" : " per event and bin"),
            [.. series])
        {
            Title = title,
            Subtitle = $"{subtitle}, {string.Join(" and ", all.Select(each => each.Errors).Distinct())}"
                + (parts.Count > PointPlot.MaxSeries ? $"; the first {PointPlot.MaxSeries} slices"
                    : parts.Count > 1 ? "; points shifted within their bins" : ""),
            Notes = first.Result.Projection is null ? [] : [ResultCaption.Window(all.SelectMany(m => m.Result.Within))],
            Limits = limits ?? new(),
            Warnings = Warnings(all, names),
        };
    }

    /// <summary>Where the plot has several series or analyses, each warning says which it is about.</summary>
    private static string[] Warnings(IReadOnlyList<Measurement> all, Dictionary<Guid, string> names)
    {
        string Whose(Measurement each) => names.Count > 1 ? $"{names[each.Analysis.Id]}: " : "";
        var own = all.SelectMany(
            each => each.Result.Warnings,
            (each, text) => $"{Whose(each)}{(all.Count > 1 ? $"{each.Caption.Range}: " : "")}{text}");
        var inherited = all.SelectMany(each => each.Result.AnalysisWarnings, (each, text) => Whose(each) + text);
        return [.. own.Concat(inherited).Distinct()];
    }

    private static IEnumerable<Part> Parts(Measurement measurement)
    {
        var table = measurement.Table();
        string[] projection = measurement.Result.Projection is null ? [] : [table.Axes[^1].Symbol];
        return measurement.Result.SliceVariable is null
            ? [new Part(measurement, table, projection)]
            : table.Split().Zip(table.Axes[0].Bins, (slice, bin) =>
                new Part(measurement, slice, [ResultCaption.Slice(table.Axes[0], bin), .. projection]));
    }

    private static Dictionary<Guid, string> AnalysisNames(IReadOnlyList<Measurement> all)
    {
        var analyses = all.DistinctBy(each => each.Analysis.Id).ToList();
        var names = analyses.ConvertAll(each => Plot.Literal(each.Analysis.Name, 40));
        var areAlike = names.Distinct().Count() < names.Count;
        return analyses.Index().ToDictionary(
            entry => entry.Item.Analysis.Id,
            entry => areAlike ? $"{names[entry.Index]} ({(char)('A' + entry.Index)})" : names[entry.Index]);
    }

    private static string Label(Measurement measurement, IReadOnlyList<Measurement> all) =>
        all.Any(each => each.Result is Cumulants { Correction: not Correction.Exact })
            ? $"{measurement.Caption.Range}, {Name(((Cumulants)measurement.Result).Correction)}"
            : measurement.Caption.Range;

    private static string Name(Correction correction) => correction switch
    {
        Correction.Poisson => "Poisson",
        Correction.Multinomial => "N-multinomial",
        _ => ApiJson.Spell(correction),
    };

    /// <summary>One series: a measurement or one of its slices, with the words for its slice and projection.</summary>
    private sealed record Part(Measurement Of, ResultTable Table, string[] Detail);
}
