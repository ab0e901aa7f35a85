using FemtoService.Analyses;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Exports;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>A cumulant or a density over one range, with the words and columns that describe it.</summary>
internal sealed class Measurement(SucceededAnalysis analysis, RangeResult result)
{
    private const int MaxNameLength = 20;

    private readonly int _index = analysis.Spec.IndexOfObservable(result.Observable);

    public Guid Analysis => analysis.Id;

    public AnalysisRequest Spec => analysis.Spec;

    public RangeResult Result => result;

    public string Range => string.Join(
        ", ",
        [
            Span("N", result.MinMultiplicity, result.MaxMultiplicity),
            .. result is { MinCount: { } min, MaxCount: { } max } ? [Span("n", min, max)] : Array.Empty<string>(),
        ]);

    /// <summary>Such as "π⁺π⁺", or "(π⁺, K⁺)" for each track that may be either.</summary>
    public string Particles
    {
        get
        {
            var first = Species(Observable.Particles ?? Spec.Particles);
            return Observable.Partners is { } partners ? $"{first} {Species(partners)}"
                : first.Length <= 2 ? string.Concat(Enumerable.Repeat(first, result.Order))
                : first;
        }
    }

    public string Errors => (result as Cumulants)?.Errors switch
    {
        ErrorMethod.ProductCounters => "product-counter errors",
        ErrorMethod.Traditional => "traditional errors",
        ErrorMethod.Poisson => "Poisson errors",
        _ => "jackknife errors",
    };

    private ObservableSpec Observable => Spec.Observables[_index];

    public Exportable AsExportable() => new(result, new(Table), () => MeasurementPlot.Of([this], new PlotQuery()));

    public ResultTable Table() => new()
    {
        // Different observables can have the same safe name, so their place in the spec leads.
        Name = $"{_index + 1:00}-{SafeName.Of(result.Observable, MaxNameLength)}-{RangeName()}",
        Description = $"{Spec.Name}: the {(result is Cumulants ? "internal cumulant" : "density")} "
            + $"'{result.Observable}' of {Particles} at {Range}, against {result.Variable.Description}. "
            + $"From {result.Events} events, with {Errors}. Densities are per event and per bin.",
        Axes = [.. result.Variable.Axes.Zip(result.Edges, (a, edges) => TableAxis.OfEdges(a.Symbol, a.Unit, edges))],
        Columns = result is Cumulants cumulants ? Columns(cumulants) : Columns((SiblingDensity)result),
        Qualifiers =
            [.. from each in Qualifiers() where each.Value != null select new Qualifier(each.Field, $"{each.Value}")],
    };

    private static string Span(string symbol, int min, int max) =>
        min == max ? $"{symbol} = {min}" : $"{symbol} = {min}–{max}";

    private static string Species(SelectionSpec selection)
    {
        static string Pretty(string name) => name switch
        {
            ['p', 'i', var charge] => Pretty($"π{charge}"),
            ['m', 'u', var charge] => Pretty($"μ{charge}"),
            [.. var rest, '+'] => $"{rest}⁺",
            [.. var rest, '-'] => $"{rest}⁻",
            _ => name,
        };

        var names = string.Join(", ", selection.Species!.Select(Pretty));
        return selection.Species is [_] ? names : $"({names})";
    }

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

    private string RangeName()
    {
        var counts = result.MinCount is null ? "" : $"-n{result.MinCount}-{result.MaxCount}";
        return $"N{result.MinMultiplicity}-{result.MaxMultiplicity}{counts}";
    }

    private (string Field, object? Value)[] Qualifiers() =>
    [
        ("minMultiplicity", result.MinMultiplicity),
        ("maxMultiplicity", result.MaxMultiplicity),
        ("minCount", result.MinCount),
        ("maxCount", result.MaxCount),
        ("events", result.Events),
        ("errors", result is Cumulants { Errors: var errors } ? ApiJson.Spell(errors) : null),
        ("correction", result is Cumulants { Correction: var correction } ? ApiJson.Spell(correction) : null),
    ];
}
