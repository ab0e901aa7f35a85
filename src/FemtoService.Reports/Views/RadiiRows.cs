using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>What the rows of a table of radii differ in, as axes and in words.</summary>
internal sealed class RadiiRows(ObservableSpec observable, Radii radii)
{
    /// <summary>What the rows go by, before any slices.</summary>
    public RadiiAxis Leading => radii.By is null ? RadiiAxis.Multiplicity : RadiiAxis.EventClass;

    /// <summary>The mixing classes that all rows are confined to.</summary>
    public List<EventClassRange> CommonClasses =>
        [.. radii.Items[0].EventClasses.Where(range => range.Column != radii.By)];

    public TableAxis? Slices => observable.Slices is null ? null : AxisOf(RadiiAxis.Slice);

    public TableAxis AxisOf(RadiiAxis axis)
    {
        List<(double, double)> bins = [.. radii.Items.Select(item => BinOf(item, axis)).Distinct()];
        return axis switch
        {
            RadiiAxis.Multiplicity => TableAxis.OfWholeRanges(
                "N",
                "Multiplicity",
                radii.Items.Select(item => (item.MinMultiplicity, item.MaxMultiplicity)).Distinct()),
            RadiiAxis.Slice => new(observable.Slices!.Axis.Symbol, observable.Slices.Axis.Unit, bins)
            {
                Fields = ("sliceMin", "sliceMax"),
            },
            _ => new(radii.By!, EventColumn.UnitOf(radii.By!), bins) { Fields = ("classMin", "classMax") },
        };
    }

    public (double Low, double High) BinOf(RadiiItem item, RadiiAxis axis) => axis switch
    {
        RadiiAxis.Multiplicity => (item.MinMultiplicity - 0.5, item.MaxMultiplicity + 0.5),
        RadiiAxis.Slice => (item.SliceMin!.Value, item.SliceMax!.Value),
        _ => (ClassOf(item).Min, ClassOf(item).Max),
    };

    /// <summary>A row's range of N, or its class.</summary>
    public string LeadingWords(RadiiItem item) => radii.By is null
        ? ResultCaption.Span("N", item.MinMultiplicity, item.MaxMultiplicity)
        : ClassCaption.Words([ClassOf(item)]).Single();

    private EventClassRange ClassOf(RadiiItem item) => item.EventClasses.First(range => range.Column == radii.By);
}
