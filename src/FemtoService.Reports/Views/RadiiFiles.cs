using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Fitted parameters against N and the slices, as a table and as plots.</summary>
internal sealed class RadiiFiles(AnalysisContext analysis, FitSpec spec, Radii radii)
{
    private readonly int _index = analysis.Spec.IndexOf(radii.Observable);

    private ObservableSpec Observable => analysis.Spec.Observables[_index];

    private string Particles => ResultCaption.ParticlesOf(analysis.Spec, Observable);

    private TableAxis Multiplicities => TableAxis.OfWholeRanges(
        "N", "Multiplicity", radii.Items.Select(item => (item.MinMultiplicity, item.MaxMultiplicity)).Distinct());

    private TableAxis? Slices => Observable.Slices?.Axis is { } axis
        ? new(axis.Symbol, axis.Unit, [.. radii.Items.Select(SliceOf).Distinct()]) { Fields = ("sliceMin", "sliceMax") }
        : null;

    public Exportable AsExportable(string? parameter = null, RadiiAxis? against = null)
    {
        var names = radii.ParameterNames;
        Faults.ThrowIfAny(faults =>
        {
            faults.Require(
                parameter is null || names.Contains(parameter), "parameter", $"Allowed: {string.Join(", ", names)}.");
            faults.Require(
                against != RadiiAxis.Slice || Slices is not null, "against", "This observable has no slices.");
        });
        string[] drawn = parameter is null ? [.. names.Where(FitParameter.IsRadius), "lambda"] : [parameter];
        RadiiAxis[] axes = against is { } only ? [only]
            : Slices?.Bins.Count > 1 ? [RadiiAxis.Multiplicity, RadiiAxis.Slice]
            : [RadiiAxis.Multiplicity];
        return new(radii, new(Table), () => PanelGrid.Of([.. drawn.SelectMany(_ => axes, Panel)]) with
        {
            Warnings = [.. Warnings().Select(warning => warning.Text)],
        });
    }

    private static (double, double) SliceOf(RadiiItem item) => (item.SliceMin!.Value, item.SliceMax!.Value);

    /// <summary>Why each row is doubtful or has failed, and then the analysis's warnings.</summary>
    private TableWarning[] Warnings()
    {
        var slices = Slices is { } axis ? axis with { Symbol = ApiJson.Spell(radii.SliceVariable!) } : null;
        string Place(RadiiItem item) => ResultCaption.Span("N", item.MinMultiplicity, item.MaxMultiplicity)
            + (slices is null ? "" : $", {ResultCaption.Slice(slices, SliceOf(item))}");

        var ofRows =
            from row in radii.Items.Index()
            from text in row.Item.Error is { } error ? [error] : row.Item.Warnings
            let verdict = row.Item.Doubtful ? "Doubtful" : "Failed"
            select new TableWarning($"{verdict} fit at {Place(row.Item)}: {text}", row.Index);
        return [.. ofRows, .. TableWarning.Of(radii.AnalysisWarnings)];
    }

    private ResultTable Table()
    {
        TableColumn Column(string field, string symbol, Func<RadiiItem, double?> value) =>
            new(field, symbol, [.. radii.Items.Select(value)]);
        TableColumn Measured(string name) => new(
            name,
            ParameterText.Symbol(name),
            [.. radii.Items.Select(item => item.Parameter(name)?.Value)],
            [.. radii.Items.Select(item => item.Parameter(name)?.Error)])
        {
            Unit = FitParameter.UnitOf(name),
        };

        return new ResultTable
        {
            Name = $"{ResultCaption.NameOf(_index, radii.Observable)}-radii",
            Description = $"{analysis.Name}: the {ParameterText.Describe(spec)} of '{radii.Observable}', for "
                + $"{Particles} in each range of the multiplicity N: {radii.Formula}. With jackknife errors. A fit "
                + "that failed has no values.",
            Axes = [Multiplicities, .. Slices is { } slices ? [slices] : Array.Empty<TableAxis>()],
            Columns =
            [
                .. radii.ParameterNames.Select(Measured),
                Column("chiSquare", "chi square", item => item.ChiSquare),
                Column("degreesOfFreedom", "degrees of freedom", item => item.DegreesOfFreedom),
                Column("meanMultiplicity", "mean N", item => item.MeanMultiplicity),
                Column("events", "events", item => item.Events),
                Column("doubtful", "doubtful fit", item => item.Error is null ? Convert.ToDouble(item.Doubtful) : null)
                    with { IsMark = true },
            ],
            Warnings = Warnings(),
            Qualifiers = [new("model", ApiJson.Spell(radii.Model))],
        };
    }

    private PointPlot Panel(string name, RadiiAxis against)
    {
        var isByN = against == RadiiAxis.Multiplicity;
        var slices = Slices;
        string Label(RadiiItem item) => !isByN ? ResultCaption.Span("N", item.MinMultiplicity, item.MaxMultiplicity)
            : slices is null ? Particles
            : ResultCaption.Slice(slices, SliceOf(item));
        PlotPoint Point(RadiiItem item, FitParameter fitted) => isByN
            ? new(item.MinMultiplicity - 0.5, item.MaxMultiplicity + 0.5, fitted.Value, fitted.Error)
            {
                Center = item.MeanMultiplicity,
                IsDoubtful = item.Doubtful,
            }
            : new(item.SliceMin!.Value, item.SliceMax!.Value, fitted.Value, fitted.Error)
            {
                IsDoubtful = item.Doubtful,
            };

        var all = radii.Items.GroupBy(Label).Select((items, style) => new PointSeries(
            items.Key,
            style,
            [.. from item in items let fitted = item.Parameter(name) where fitted != null select Point(item, fitted)])
        {
            IsJoined = true,
        }).ToList();
        var failed = radii.Items.Count(item => item.Error is not null);
        var height = new TableAxis(ParameterText.Symbol(name), FitParameter.UnitOf(name), []);
        return new PointPlot(isByN ? Multiplicities : slices!, height.Label, [.. all.Take(PointPlot.MaxSeries)])
        {
            Title = analysis.Name,
            Subtitle = $"{radii.Observable}: {Particles}, {ParameterText.Describe(spec)}"
                + (failed > 0 ? $"; {failed} of {radii.Items.Count} fits failed" : "")
                + (all.Count > PointPlot.MaxSeries ? $"; the first {PointPlot.MaxSeries} series" : ""),
            Spread = 0.04,
        };
    }
}
