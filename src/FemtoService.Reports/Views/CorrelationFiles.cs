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
        var (caption, bins) = (new ResultCaption(covariance), BinAxis(covariance, "bin1"));
        var second = BinAxis(covariance, "bin2");
        return Table(covariance, "cov", "the statistical covariance between the bins", caption) with
        {
            Axes = [bins, second with { Symbol = $"{second.Symbol}′" }],
            Columns = [new("covariance", $"cov K_{{{covariance.Order}}}", [.. covariance.Normalized.SelectMany(row => row)])
            {
                IsCurve = true,
            }],
        };
    });

    public static Exportable Of(Replicas replicas) => Exportable(replicas, () =>
    {
        var (items, bins) = (replicas.Items, replicas.Normalized.Length);
        TableColumn OfEach(string field, Func<Replica, double?> value) =>
            new(field, field, new LazyList<double?>(items.Count * bins, row => value(items[row / bins])));

        return Table(replicas, "replicas", "the jackknife replicas", new(replicas)) with
        {
            Axes = [TableAxis.OfWhole("replica", "replica", Enumerable.Range(0, items.Count)), BinAxis(replicas, "bin")],
            Columns =
            [
                new("normalized", $"K_{{{replicas.Order}}}", [.. items.SelectMany(item => item.Normalized)]) { IsCurve = true },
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
            : throw new FaultsException("format", "There are no replicas, since the range has only one group of events."));
        return new(result, table, () => new ColorMap(table.Value, table.Value.Columns[0])
        {
            Title = result.Analysis.Name,
            Subtitle = $"{result.Observable}: {new ResultCaption(result).Particles}, {new ResultCaption(result).Range}",
            Warnings = [.. result.AllWarnings],
        });
    }

    private static ResultTable Table(RangeResult result, string suffix, string what, ResultCaption caption) => new()
    {
        Name = $"{caption.Name}-{suffix}",
        Description = $"{result.Analysis.Name}: {what} of K in '{result.Observable}' of {caption.Particles} at "
            + $"{caption.Range}.{(result.Edges.Length > 1 ? $" Bins are the rows of {caption.Name}, counted from 0." : "")}",
        Warnings = TableWarning.Of(result.AllWarnings),
        Axes = [],
        Columns = [],
    };

    /// <summary>The result's one axis, or if it has several, the numbers of its bins.</summary>
    private static TableAxis BinAxis(RangeResult result, string field) => new ResultCaption(result).Axes is [var only]
        ? only
        : TableAxis.OfWhole("bin", field, Enumerable.Range(0, BinBox.All(result.Edges).Count));
}
