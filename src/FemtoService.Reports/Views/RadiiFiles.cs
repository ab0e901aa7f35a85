using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Fitted parameters against N or the classes, and against the slices, as a table and as plots.</summary>
internal sealed class RadiiFiles(AnalysisContext analysis, FitSpec spec, Radii radii)
{
    private readonly int _index = analysis.Spec.IndexOf(radii.Observable);
    private readonly WaveCaption _wave = new(radii.WaveFunction, radii.ReferenceKind);

    private readonly RatioCaption _ratio =
        new(analysis with { DividedBy = radii.DividedBy, ResolutionFrom = radii.ResolutionFrom });

    private ObservableSpec Observable => analysis.Spec.Observables[_index];

    private RadiiRows Rows => new(analysis.Spec, Observable, radii);

    private RadiiSeries Series => new(radii, Rows, Particles);

    private string Particles => ResultCaption.ParticlesOf(analysis.Spec, Observable) + _wave.Words + _ratio.Words;

    private string Classes => ClassCaption.Clause(Rows.CommonClasses);

    public Exportable AsExportable(string? parameter = null, RadiiAxis? against = null)
    {
        var names = radii.ParameterNames;
        Faults.ThrowIfAny(faults =>
        {
            faults.Require(
                parameter is null || names.Contains(parameter), "parameter", $"Allowed: {string.Join(", ", names)}.");
            faults.Require(
                !RadiiRows.IsOfSlices(against ?? default) || Rows.Slices is not null,
                "against",
                "This observable has no slices.");
            faults.Require(against != RadiiAxis.MT || Rows.Mass is not null, "against", "mT needs tracks of one mass.");
            faults.Require(
                against != RadiiAxis.EventClass || radii.By is not null, "against", "Name the event column with by.");
        });

        string[] drawn = parameter is null ? [.. names.Where(FitParameter.IsRadius), "lambda"] : [parameter];
        RadiiAxis[] axes = against is { } only ? [only]
            : Rows.Slices?.Bins.Count > 1 ? [Rows.Leading, RadiiAxis.Slice]
            : [Rows.Leading];
        return new(radii, new(Table), () => Figure(drawn, axes));
    }

    /// <summary>A column for each parameter, and a row for each axis.</summary>
    private Plot Figure(string[] parameters, RadiiAxis[] axes)
    {
        var failed = radii.Items.Count(item => item.Error is not null);
        var isCutShort = axes.Any(axis => Series.Against(axis).Count > PointPanel.MaxSeries);
        return new([.. axes.SelectMany(_ => parameters, Series.Panel)])
        {
            Title = analysis.Name,
            Subtitle = $"{radii.Observable}: {Particles}{Classes}, {ParameterText.Describe(spec)}"
                + (failed > 0 ? $"; {failed} of {radii.Items.Count} fits failed" : "")
                + (axes.Any(Series.IsStaggered) ? "; slices shifted apart" : "")
                + (isCutShort ? $"; the first {PointPanel.MaxSeries} series" : ""),
            Details = [CutCaption.Line(CutCaption.Of(analysis.Spec, Observable))],
            Warnings = [.. Warnings().Select(warning => warning.Text)],
            Columns = (axes.Length, parameters.Length) is (1, 4) ? 2 : parameters.Length,
        };
    }

    /// <summary>Why each row is doubtful or has failed, and then the analysis's warnings.</summary>
    private TableWarning[] Warnings()
    {
        var slices = Rows.Slices is { } axis ? axis with { Symbol = ApiJson.Spell(radii.SliceVariable!) } : null;
        string Place(RadiiItem item) => Rows.LeadingWords(item)
            + (slices is null ? "" : $", {slices.Words(Rows.BinOf(item, RadiiAxis.Slice))}");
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
            Systematic = Series.SystematicErrorsOf(radii.ParameterNames.IndexOf(name)),
        };
        TableColumn[] ofClasses =
        [
            Column("minMultiplicity", "lowest N", item => item.MinMultiplicity),
            Column("maxMultiplicity", "highest N", item => item.MaxMultiplicity),
        ];
        TableColumn[] ofWeights = [Column("effectiveEvents", "effective events", item => item.EffectiveEvents)];
        TableColumn[] ofSlices =
        [
            Column("meanKt", "mean k_{T}", item => item.MeanKt) with { Unit = "GeV", IsLate = true },
            Column("meanMt", "mean m_{T}", item => item.MeanMt) with { Unit = "GeV", IsLate = true },
        ];
        var rows = radii.By is null ? "range of the multiplicity N" : $"class of {radii.By}";
        return new ResultTable
        {
            Name = $"{ResultCaption.NameOf(_index, radii.Observable)}-radii{ClassCaption.Suffix(Rows.CommonClasses)}"
                + _wave.Suffix + _ratio.Suffix,
            Description = $"{analysis.Name}: the {ParameterText.Describe(spec)} of '{radii.Observable}', for "
                + $"{Particles} in each {rows}{Classes}: {radii.Formula}. With jackknife errors. A fit that failed has "
                + "no values.",
            Spec = analysis.Spec,
            Axes = [Rows.AxisOf(Rows.Leading), .. Rows.Slices is { } slices ? [slices] : Array.Empty<TableAxis>()],
            Columns =
            [
                .. radii.ParameterNames.Select(Measured),
                Column("chiSquare", "chi square", item => item.ChiSquare),
                Column("degreesOfFreedom", "degrees of freedom", item => item.DegreesOfFreedom),
                .. radii.By is null ? [] : ofClasses,
                Column("meanMultiplicity", "mean N", item => item.MeanMultiplicity),
                Column("events", "events", item => item.Events),
                .. analysis.Spec.EventWeight is null ? [] : ofWeights,
                Column("doubtful", "doubtful fit", item => item.Error is null ? Convert.ToDouble(item.Doubtful) : null)
                    with { IsMark = true },
                Column("cubeRootMultiplicity", "cube root of mean N", item => item.CubeRootMultiplicity)
                    with { IsLate = true },
                .. radii.Items.Any(item => item.MeanKt is not null) ? ofSlices : [],
            ],
            Graphs = Series.Graphs(),
            Cuts = CutCaption.Of(analysis.Spec, Observable),
            Warnings = Warnings(),
            Qualifiers =
            [
                new("model", ApiJson.Spell(radii.Model)),
                .. ClassCaption.Qualifiers(Rows.CommonClasses),
                .. _wave.Qualifiers,
                .. _ratio.Qualifiers,
            ],
        };
    }
}
