using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Writers;

/// <summary>
/// A table's bins as YODA and ROOT order them: the first axis runs fastest, and each has an underflow and an overflow.
/// </summary>
internal sealed class FlowBins
{
    public FlowBins(ResultTable table)
    {
        static double[] EdgesOf(TableAxis axis) =>
            [.. axis.Bins.SelectMany(bin => new[] { bin.Low, bin.High }).Distinct()];

        Edges = [.. table.Axes.Select(EdgesOf)];
        Rows = new int?[Edges.Aggregate(1, (size, axis) => size * (axis.Length + 1))];
        for (var row = 0; row < table.Rows; row++)
        {
            var place = 0;
            for (var axis = Edges.Length - 1; axis >= 0; axis--)
            {
                place = place * (Edges[axis].Length + 1) + Array.BinarySearch(Edges[axis], table.BinOf(row, axis).High);
            }

            Rows[place] = row;
        }
    }

    /// <summary>A gap between the table's bins becomes a bin too.</summary>
    public double[][] Edges { get; }

    /// <summary>The table's row in each bin; null in a gap, an underflow or an overflow.</summary>
    public int?[] Rows { get; }
}
