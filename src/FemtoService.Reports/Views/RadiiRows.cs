using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>What the rows of a table of radii differ in, as axes and in words.</summary>
internal sealed class RadiiRows(AnalysisSpec spec, ObservableSpec observable, Radii radii)
{
    /// <summary>What the rows go by, before any slices.</summary>
    public RadiiAxis Leading => radii.By is null ? RadiiAxis.Multiplicity : RadiiAxis.EventClass;

    /// <summary>The mixing classes that all rows are confined to.</summary>
    public List<EventClassRange> CommonClasses =>
        [.. radii.Items[0].EventClasses.Where(range => range.Column != radii.By)];

    public TableAxis? Slices => observable.Slices is null ? null : AxisOf(RadiiAxis.Slice);

    /// <summary>Null if the tracks' masses differ.</summary>
    public double? Mass => observable.MeanMass(spec.Particles);

    public static bool IsOfSlices(RadiiAxis axis) => axis is RadiiAxis.Slice or RadiiAxis.KT or RadiiAxis.MT;

    /// <summary>Where a row is drawn: at its measured mean, or if it has none, in the middle.</summary>
    public double CenterOf(RadiiItem item, RadiiAxis axis) => axis switch
    {
        RadiiAxis.Multiplicity => item.MeanMultiplicity,
        RadiiAxis.CubeRootMultiplicity => item.CubeRootMultiplicity,
        RadiiAxis.EventClass => null,
        RadiiAxis.MT => item.MeanMt,
        RadiiAxis.Slice when radii.SliceVariable == SliceVariable.MT => item.MeanMt,
        _ => item.MeanKt,
    } ?? (BinOf(item, axis).Low + BinOf(item, axis).High) / 2;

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
            RadiiAxis.CubeRootMultiplicity => new("⟨N⟩^{1/3}", null, bins),
            RadiiAxis.KT => new("k_{T}", "GeV", bins),
            RadiiAxis.MT => new("m_{T}", "GeV", bins),
            _ => new(radii.By!, EventColumn.UnitOf(radii.By!), bins) { Fields = ("classMin", "classMax") },
        };
    }

    public (double Low, double High) BinOf(RadiiItem item, RadiiAxis axis) => axis switch
    {
        RadiiAxis.Multiplicity => (item.MinMultiplicity - 0.5, item.MaxMultiplicity + 0.5),
        RadiiAxis.Slice => (item.SliceMin!.Value, item.SliceMax!.Value),
        RadiiAxis.CubeRootMultiplicity =>
            (Math.Cbrt(Math.Max(item.MinMultiplicity - 0.5, 0)), Math.Cbrt(item.MaxMultiplicity + 0.5)),
        RadiiAxis.KT => (KtEdge(item.Slice!.Value), KtEdge(item.Slice.Value + 1)),
        RadiiAxis.MT => (MtEdge(item.Slice!.Value), MtEdge(item.Slice.Value + 1)),
        _ => (ClassOf(item).Min, ClassOf(item).Max),
    };

    /// <summary>A row's range of N, or its class.</summary>
    public string LeadingWords(RadiiItem item) => radii.By is null
        ? ResultCaption.Span("N", item.MinMultiplicity, item.MaxMultiplicity)
        : ClassCaption.Words([ClassOf(item)]).Single();

    private double KtEdge(int edge) => CountedSpec.KtEdges(observable, spec)[edge];

    private double MtEdge(int edge) => double.Hypot(KtEdge(edge), Mass!.Value);

    private EventClassRange ClassOf(RadiiItem item) => item.EventClasses.First(range => range.Column == radii.By);
}
