using FemtoService.Engine.Selection;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Draws a dataset's distributions, each in a panel.</summary>
internal static class DistributionPlots
{
    // The first four are the built-in ones. A kept column may have any name.
    private static readonly string[] Symbols = ["N", "p_{T}", "η", "φ"];

    public static Plot Of(string dataset, Distributions all) =>
        new([.. all.Items.Select((each, index) => Panel(each, AxisOf(each, index)))])
        {
            Title = dataset,
            Subtitle = Subject(all),
            Columns = 2,
        };

    public static string Subject(Distributions all)
    {
        var events = all.EventsRead < all.Events ? $"{all.EventsRead:N0} of {all.Events:N0}" : $"{all.Events:N0}";
        return $"{string.Join(", ", all.Species)} tracks in {events} events";
    }

    public static string Counted(Distribution each) => each.IsOfTracks ? "tracks" : "events";

    public static TableAxis AxisOf(Distribution each, int index) =>
        TableAxis.OfEdges(Symbols.ElementAtOrDefault(index) ?? each.Name, each.Unit, each.Edges);

    private static PointPanel Panel(Distribution distribution, TableAxis axis)
    {
        var counted = Counted(distribution);
        var counts = distribution.Counts.Select(count => (double?)count);
        var points = PointSeries.PointsOf(axis, counts, counts.Select(count => (double?)Math.Sqrt(count!.Value)));
        (long Count, string Where)[] outside =
        [
            (distribution.Below, "below the axis"),
            (distribution.Above, "above the axis"),
            (distribution.WithoutValue, "without a value"),
        ];
        return new(axis, $"{counted} per bin", [new("", 0, points)])
        {
            Heading =
            [
                $"{distribution.Counts.Sum():N0} {counted}",
                .. outside.Where(each => each.Count > 0).Select(each => $"{each.Count:N0} {each.Where}"),
            ],
        };
    }
}
