using FemtoService.Analyses;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Formats.Exports;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>A cumulant or a density over one range, with the words and columns that describe it.</summary>
internal sealed class Measurement(SucceededAnalysis analysis, RangeResult result)
{
    public Guid Analysis => analysis.Id;

    public AnalysisRequest Spec => analysis.Spec;

    public RangeResult Result => result;

    public ResultCaption Caption { get; } = new(analysis, result);

    public string Errors => (result as Cumulants)?.Errors switch
    {
        ErrorMethod.ProductCounters => "product-counter errors",
        ErrorMethod.Traditional => "traditional errors",
        ErrorMethod.Poisson => "Poisson errors",
        _ => "jackknife errors",
    };

    /// <summary>Reads a cumulant for a <see cref="CumulantQuery"/>, and otherwise a density.</summary>
    public static async Task<Measurement> ReadAsync(
        ResultReader reader, SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token) => new(
        analysis,
        query is CumulantQuery cumulant
            ? await reader.CumulantsAsync(analysis, name, cumulant, token)
            : await reader.DensityAsync(analysis, name, query, token));

    /// <summary>Likewise, but three axes are read as their three projections unless the query names one.</summary>
    public static async Task<List<Measurement>> ReadDrawableAsync(
        ResultReader reader, SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var axes = analysis.Spec.ObservableNamed(name).Variable.Axes.Count;
        Projection?[] views = axes == 3 && query.Projection is null ? [.. Projections.All] : [query.Projection];
        List<Measurement> all = [];
        foreach (var view in views)
        {
            all.Add(await ReadAsync(reader, analysis, name, query with { Projection = view }, token));
        }

        return all;
    }

    public Exportable AsExportable() => new(result, new(Table), () => MeasurementPlot.Of([this], new PlotQuery()));

    public ResultTable Table() => new()
    {
        Name = Caption.Name,
        Description = $"{Spec.Name}: the {(result is Cumulants ? "internal cumulant" : "density")} "
            + $"'{result.Observable}' of {Caption.Particles} at {Caption.Range}, against "
            + $"{result.Variable.Description}. {ResultCaption.Projected(result.Projection, result.Within)}"
            + $"From {result.Events} events, with {Errors}. Densities are per event and per bin.",
        Axes = Caption.Axes,
        Warnings = TableWarning.Of(result.AllWarnings),
        Columns = result is Cumulants cumulants ? Columns(cumulants) : Columns((SiblingDensity)result),
        Qualifiers = result is Cumulants { Errors: var errors, Correction: var correction }
            ? [.. Caption.Qualifiers, Keyword("errors", errors), Keyword("correction", correction)]
            : [.. Caption.Qualifiers],
    };

    private static TableColumn[] Columns(Cumulants result) =>
    [
        new("normalized", $"K_{{{result.Order}}}", result.Normalized, result.NormalizedError),
        new("cumulant", $"κ_{{{result.Order}}}", Cells(result.Cumulant), result.CumulantError),
        new("siblingCounts", "sibling counts", Cells(result.SiblingCounts)),
        new("sibling", "sibling density", Cells(result.Sibling)),
        .. result.PartlyMixed is { } partly
            ? [new("partlyMixed", "partly mixed density", Cells(partly))]
            : Array.Empty<TableColumn>(),
        new("mixed", "mixed density", Cells(result.Mixed)),
        new("reference", "reference density", Cells(result.Reference)),
    ];

    private static TableColumn[] Columns(SiblingDensity result)
    {
        var symbol = result.Weight == Weight.None ? $"ρ_{{{result.Order}}}" : result.Order == 1 ? "net charge" : "Φ";
        return
        [
            new("density", symbol, Cells(result.Density), result.DensityError),
            new("counts", "counts", Cells(result.Counts)),
        ];
    }

    private static double?[] Cells(double[] values) => Array.ConvertAll(values, value => (double?)value);

    private static double?[] Cells(long[] values) => Array.ConvertAll(values, value => (double?)value);

    private static Qualifier Keyword(string field, Enum value) => new(field, ApiJson.Spell(value));
}
