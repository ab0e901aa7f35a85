using FemtoService.Engine.Cumulants;
using FemtoService.Formats.Plots;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>Draws measurements of one variable together. The legend names what they differ in.</summary>
internal static class MeasurementPlot
{
    public static Plot Of(IReadOnlyList<Measurement> all, PlotQuery query)
    {
        var (first, tables) = (all[0], all.Select(each => each.Table()).ToList());
        var columns = tables.ConvertAll(table => table.Columns[query.Quantity == PlotQuantity.Cumulant ? 1 : 0]);
        var names = AnalysisNames(all);
        var title = names.Count == 1 ? first.Spec.Name! : $"{first.Result.Observable}: two analyses";
        string[] about =
        [
            .. all.Select(each => each.Particles).Distinct(),
            .. all.Count == 1 ? [$"{first.Result.Events:N0} events"] : Array.Empty<string>(),
        ];
        var subtitle = $"{first.Result.Observable}: {string.Join(", ", about)}";
        if (tables[0].Axes.Count > 1)
        {
            var gaps = columns[0].Values.Contains(null) ? ", no value where gray" : "";
            subtitle += $", {Label(first, all)}{gaps}";
            return new ColorMap(tables[0], columns[0]) { Title = title, Subtitle = subtitle };
        }

        var axis = tables[0].Axes[0];
        if (query.XMax <= axis.Bins[0].Low)
        {
            throw ProblemException.BadRequest("xMax", $"Must be above the lowest edge ({axis.Bins[0].Low}).");
        }

        var series = all.Select((each, index) => new PointSeries(
            (names.Count > 1 ? $"{names[each.Analysis]}, " : "") + Label(each, all),
            index,
            PointSeries.PointsOf(tables[index].Axes[0], columns[index].Values, columns[index].Errors!)));
        var isNormalized = first.Result is Cumulants && query.Quantity != PlotQuantity.Cumulant;
        return new PointPlot(axis, columns[0].Symbol + (isNormalized ? "" : " per event and bin"), [.. series])
        {
            Title = title,
            Subtitle = $"{subtitle}, {string.Join(" and ", all.Select(each => each.Errors).Distinct())}"
                + (all.Count > 1 ? "; points shifted within their bins" : ""),
            Limits = new(query.XMax, query.YMin, query.YMax),
        };
    }

    private static Dictionary<Guid, string> AnalysisNames(IReadOnlyList<Measurement> all)
    {
        var analyses = all.DistinctBy(each => each.Analysis).ToList();
        var names = analyses.ConvertAll(each => Plot.Literal(each.Spec.Name!, 40));
        var areAlike = names.Distinct().Count() < names.Count;
        return analyses.Index().ToDictionary(
            entry => entry.Item.Analysis,
            entry => areAlike ? $"{names[entry.Index]} ({(char)('A' + entry.Index)})" : names[entry.Index]);
    }

    private static string Label(Measurement measurement, IReadOnlyList<Measurement> all) =>
        all.Any(each => each.Result is Cumulants { Correction: not Correction.Exact })
            ? $"{measurement.Range}, {Name(((Cumulants)measurement.Result).Correction)}"
            : measurement.Range;

    private static string Name(Correction correction) => correction switch
    {
        Correction.Poisson => "Poisson",
        Correction.Multinomial => "N-multinomial",
        _ => ApiJson.Spell(correction),
    };
}
