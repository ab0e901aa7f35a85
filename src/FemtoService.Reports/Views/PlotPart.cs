using FemtoService.Engine.Variables;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>One series of a plot: a measurement, or one of its slices.</summary>
/// <param name="Of">The measurement.</param>
/// <param name="Table">Without the axis of the slices.</param>
/// <param name="Slice">In words; null without slices.</param>
internal sealed record PlotPart(Measurement Of, ResultTable Table, string? Slice)
{
    public Projection? Projection => Of.Result.Projection;

    public TableAxis Axis => Table.Axes[0];

    public static IEnumerable<PlotPart> AllOf(Measurement measurement) =>
        measurement.Table().Slices().Select(slice => new PlotPart(measurement, slice.Table, slice.Words));

    public TableColumn ColumnOf(PlotQuantity quantity) => Table.Columns[quantity == PlotQuantity.Cumulant ? 1 : 0];

    /// <summary>Whether it is in a slice. What has no slices is set beside each.</summary>
    public bool IsIn(string? slice) => Slice is null || slice is null || Slice == slice;
}
