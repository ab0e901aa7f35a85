using FemtoService.Reports.Root;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Writers;

/// <summary>A table's bins as those of a ROOT histogram.</summary>
internal sealed class RootBins(ResultTable table)
{
    private readonly FlowBins _bins = new(table);

    /// <summary>The members of a TAxis. Even edges are given by their ends alone, as ROOT's own axes are.</summary>
    public RootValues Axis(int index)
    {
        if (_bins.Edges.ElementAtOrDefault(index) is not { } edges)
        {
            return [];
        }

        var width = (edges[^1] - edges[0]) / (edges.Length - 1);
        var areEven = edges.Index().All(edge => Math.Abs(edge.Item - edges[0] - edge.Index * width) < 1e-12 * width);
        return new()
        {
            ["fNbins"] = edges.Length - 1,
            ["fXmin"] = edges[0],
            ["fXmax"] = edges[^1],
            ["fXbins"] = areEven ? [] : edges,
        };
    }

    /// <summary>
    /// A missing value or error is 0, as after ROOT's own division, and its fits skip such a bin. The squared errors
    /// are always stored, since ROOT would otherwise make up Poisson ones. It works out the sums for its statistics.
    /// </summary>
    public RootValues Fill(TableColumn column)
    {
        double[] InCells(Func<int, double?> of)
        {
            var cells = Array.ConvertAll(_bins.Rows, row => row is { } at ? of(at) ?? 0 : 0);
            (cells[0], cells[^1]) = column.Outside;
            return cells;
        }

        var values = InCells(row => column.Values[row]);
        return new()
        {
            ["fNcells"] = _bins.Rows.Length,
            ["fEntries"] = column.IsCount ? values.Sum() : column.Values.Count(value => value is not null),
            ["fArray"] = values,
            ["fSumw2"] = column.IsCount ? values : InCells(row => column.Errors?[row] * column.Errors?[row]),
        };
    }
}
