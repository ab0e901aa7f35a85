using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>A cumulant or a density over one range, with the words and columns that describe it.</summary>
internal sealed record Measurement(RangeResult Result)
{
    public AnalysisContext Analysis => Result.Analysis;

    public ResultCaption Caption { get; } = new(Result);

    /// <summary>
    /// Stands for the range of N and the classes that were asked for, of which two analyses may cover different parts.
    /// </summary>
    public string? Asked { get; init; }

    public Correction? Correction => (Result as Cumulants)?.Correction;

    public string Errors => (Result as Cumulants)?.Errors switch
    {
        ErrorMethod.ProductCounters => "product-counter errors",
        ErrorMethod.Traditional => "traditional errors",
        ErrorMethod.Poisson => "Poisson errors",
        _ => "jackknife errors",
    };

    public Exportable AsExportable() => new(Result, new(Table), () => MeasurementPlot.Of([this]));

    public ResultTable Table() => new()
    {
        Name = Caption.Name,
        Description = $"{Analysis.Name}: the {(Result is Cumulants ? "internal cumulant" : "density")} "
            + $"'{Result.Observable}' of {Caption.Particles} at {Caption.Range}, against "
            + $"{Result.Variable.Description}. {ResultCaption.Projected(Result.Projection, Result.Within)}"
            + $"From {Caption.Events}, with {Errors}. Densities are per event and per bin.",
        Spec = Analysis.Spec,
        Axes = Caption.Axes,
        IsSliced = Result.SliceVariable is not null,
        Cuts = Caption.Cuts,
        Warnings = TableWarning.Of(Result.AllWarnings),
        Columns = Result is Cumulants cumulants ? Columns(cumulants) : Columns((SiblingDensity)Result),
        Qualifiers = Result is Cumulants { Errors: var errors, Correction: var correction }
            ? [.. Caption.Qualifiers, Keyword("errors", errors), Keyword("correction", correction)]
            : [.. Caption.Qualifiers],
    };

    public static TableColumn ColumnOfK(int order, double?[] values, double?[] errors, Systematics? systematics) =>
        new("normalized", $"K_{{{order}}}", values, errors)
        {
            PlusOne = ("correlation", PlotChoice.CorrelationSymbol(order)),
            Systematic = SystematicErrors.Of(systematics),
        };

    private static TableColumn[] Columns(Cumulants result) =>
    [
        ColumnOfK(result.Order, result.Normalized, result.NormalizedError, result.Systematics),
        new("cumulant", $"κ_{{{result.Order}}}", Cells(result.Cumulant), result.CumulantError),
        new("siblingCounts", "sibling counts", Cells(result.SiblingCounts)) { IsCount = true },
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
            new("counts", "counts", Cells(result.Counts)) { IsCount = result.Weight == Weight.None },
        ];
    }

    private static double?[] Cells(double[] values) => Array.ConvertAll(values, value => (double?)value);

    private static double?[] Cells(long[] values) => Array.ConvertAll(values, value => (double?)value);

    private static Qualifier Keyword(string field, Enum value) => new(field, ApiJson.Spell(value));
}
