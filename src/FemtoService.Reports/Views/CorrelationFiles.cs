using FemtoService.Engine;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>The covariance of K and its replicas, as tables with a row for each number.</summary>
internal static class CorrelationFiles
{
    public static Exportable Of(BinCovariance covariance) => Exportable(covariance, () =>
    {
        var second = BinAxis(covariance, "2");
        double?[] values = [.. covariance.Normalized.SelectMany(row => row)];
        return Table(covariance, "cov", "the statistical covariance between the bins") with
        {
            Axes = [BinAxis(covariance, "1"), second with { Symbol = $"{second.Symbol}′" }],
            Columns = [new("covariance", $"cov K_{{{covariance.Order}}}", values) { IsCurve = true }],
        };
    });

    public static Exportable Of(Replicas replicas) => Exportable(replicas, () =>
    {
        var (items, bins) = (replicas.Items, replicas.Normalized.Length);
        TableColumn OfEach(string field, Func<Replica, double?> value) =>
            new(field, field, new LazyList<double?>(items.Count * bins, row => value(items[row / bins])));

        double?[] values = [.. items.SelectMany(item => item.Normalized)];
        return Table(replicas, "replicas", "the jackknife replicas") with
        {
            Axes = [TableAxis.OfWhole("replica", "replica", Enumerable.Range(0, items.Count)), BinAxis(replicas, "")],
            Columns =
            [
                new("normalized", $"K_{{{replicas.Order}}}", values) { IsCurve = true },
                OfEach("weight", item => item.Weight) with { IsCurve = true },
                OfEach("subsample", item => item.Subsample),
                OfEach("group", item => item.Group),
            ],
        };
    });

    private static Exportable Exportable(RangeResult result, Func<ResultTable> make)
    {
        var table = new Lazy<ResultTable>(() => make() is { Rows: > 0 } filled
            ? filled
            : throw new FaultsException("format", "There are no replicas, as the range has only one group of events."));
        return new(result, table, () => new Plot(new ColorMap(table.Value, table.Value.Columns[0]))
        {
            Title = result.Analysis.Name,
            Subtitle = $"{result.Observable}: {new ResultCaption(result).Particles}, {new ResultCaption(result).Range}",
            Details = [CutCaption.Line(table.Value.Cuts)],
            Warnings = [.. result.AllWarnings],
        });
    }

    private static ResultTable Table(RangeResult result, string suffix, string what)
    {
        var caption = new ResultCaption(result);
        var bins = HasOneAxis(result) ? "" : $" Bins are the rows of {caption.Name}, counted from 0.";
        return new()
        {
            Name = $"{caption.Name}-{suffix}",
            Description = $"{result.Analysis.Name}: {what} of K in '{result.Observable}' of {caption.Particles} at "
                + $"{caption.Range}.{bins}",
            Warnings = TableWarning.Of(result.AllWarnings),
            Cuts = caption.Cuts,
            Spec = result.Analysis.Spec,
            Axes = [],
            Columns = [],
        };
    }

    /// <summary>One slice, which the name of the file gives, needs no axis.</summary>
    private static bool HasOneAxis(RangeResult result) => result.Edges[..^1].All(edges => edges.Length == 2);

    /// <summary>The result's one axis, or if it has several, the numbers of its bins.</summary>
    /// <param name="result">Gives the bins.</param>
    /// <param name="suffix">Ends the names of its columns.</param>
    private static TableAxis BinAxis(RangeResult result, string suffix) => HasOneAxis(result)
        ? new ResultCaption(result).Axes[^1] with { Fields = ($"low{suffix}", $"high{suffix}") }
        : TableAxis.OfWhole("bin", $"bin{suffix}", Enumerable.Range(0, BinBox.All(result.Edges).Count));
}
