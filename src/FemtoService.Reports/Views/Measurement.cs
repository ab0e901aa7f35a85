using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>A cumulant or a density over one range, with the words and columns that describe it.</summary>
internal sealed class Measurement(RangeResult result)
{
    public AnalysisContext Analysis => result.Analysis;

    public RangeResult Result => result;

    public ResultCaption Caption { get; } = new(result);

    public string Errors => (result as Cumulants)?.Errors switch
    {
        ErrorMethod.ProductCounters => "product-counter errors",
        ErrorMethod.Traditional => "traditional errors",
        ErrorMethod.Poisson => "Poisson errors",
        _ => "jackknife errors",
    };

    public Exportable AsExportable() => new(result, new(Table), () => MeasurementPlot.Of([this]));

    public ResultTable Table() => new()
    {
        Name = Caption.Name,
        Description = $"{Analysis.Name}: the {(result is Cumulants ? "internal cumulant" : "density")} "
            + $"'{result.Observable}' of {Caption.Particles} at {Caption.Range}, against "
            + $"{result.Variable.Description}. {ResultCaption.Projected(result.Projection, result.Within)}"
            + $"From {Caption.Events}, with {Errors}. Densities are per event and per bin.",
        Axes = Caption.Axes,
        Warnings = TableWarning.Of(result.AllWarnings),
        Columns = result is Cumulants cumulants ? Columns(cumulants) : Columns((SiblingDensity)result),
        Qualifiers = result is Cumulants { Errors: var errors, Correction: var correction }
            ? [.. Caption.Qualifiers, Keyword("errors", errors), Keyword("correction", correction)]
            : [.. Caption.Qualifiers],
    };

    private static TableColumn[] Columns(Cumulants result) =>
    [
        new("normalized", $"K_{{{result.Order}}}", result.Normalized, result.NormalizedError)
        {
            Systematic = SystematicErrors.Of(result.Systematics),
        },
        new("cumulant", $"κ_{{{result.Order}}}", Cells(result.Cumulant), result.CumulantError),
        new("siblingCounts", "sibling counts", Cells(result.SiblingCounts)),
        .. result.Terms.Select(each => new TableColumn(each.Term.Field, each.Term.Label, Cells(each.Density))),
        new("reference", "reference density", Cells(result.Reference)),
    ];

    private static TableColumn[] Columns(SiblingDensity result)
    {
        var symbol = result.Weight == Weight.None ? $"ρ_{{{result.Order}}}" : result.Order == 1 ? "net charge" : "Φ";
        return
        [
            new("density", symbol, Cells(result.Density), result.DensityError)
            {
                Systematic = SystematicErrors.Of(result.Systematics),
            },
            new("counts", "counts", Cells(result.Counts)),
        ];
    }

    private static double?[] Cells(double[] values) => Array.ConvertAll(values, value => (double?)value);

    private static double?[] Cells(long[] values) => Array.ConvertAll(values, value => (double?)value);

    private static Qualifier Keyword(string field, Enum value) => new(field, ApiJson.Spell(value));
}
