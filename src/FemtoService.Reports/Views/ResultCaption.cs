using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>The words, the name and the axes that say what a result is about.</summary>
internal sealed class ResultCaption(RangeResult result)
{
    private const int MaxNameLength = 20;

    private readonly int _index = result.Analysis.Spec.IndexOf(result.Observable);
    private readonly WaveCaption _wave = new(result.WaveFunction, result.ReferenceKind);
    private readonly RatioCaption _ratio = new(result.Analysis);

    public string Range => string.Join(
        ", ",
        [
            Span("N", result.MinMultiplicity, result.MaxMultiplicity),
            .. result is { MinCount: { } min, MaxCount: { } max } ? [Span("n", min, max)] : Array.Empty<string>(),
            .. ClassCaption.Words(result.EventClasses),
        ]);

    /// <summary>Such as "908 events", and any weights.</summary>
    public string Events => $"{result.Events} events"
        + (HasEventWeights ? $", weighted and worth {result.EffectiveEvents:F0}" : "")
        + (result.Analysis.Spec.WeighsTracks(result.Analysis.Spec.Observables[_index]) ? ", of weighted tracks" : "");

    public string Particles =>
        ParticlesOf(result.Analysis.Spec, result.Analysis.Spec.Observables[_index]) + _wave.Words + _ratio.Words;

    /// <summary>The name of its file or table.</summary>
    public string Name => $"{NameOf(_index, result.Observable)}-N{result.MinMultiplicity}-{result.MaxMultiplicity}"
        + (result.MinCount is null ? "" : $"-n{result.MinCount}-{result.MaxCount}")
        + ClassCaption.Suffix(result.EventClasses)
        + _wave.Suffix
        + _ratio.Suffix
        + (result.Slice is null ? "" : $"-s{result.Slice}")
        + (result.Projection is { } axis ? $"-{axis.Name()}" : "");

    public TableAxis[] Axes =>
        [.. result.Axes.Zip(result.Edges, (axis, edges) => TableAxis.OfEdges(axis.Symbol, axis.Unit, edges))];

    public IEnumerable<Qualifier> Qualifiers =>
    [
        .. Counts,
        .. HasEventWeights ? [new("effectiveEvents", $"{result.EffectiveEvents}")] : Array.Empty<Qualifier>(),
        .. ClassCaption.Qualifiers(result.EventClasses),
        .. _wave.Qualifiers,
        .. _ratio.Qualifiers,
    ];

    public List<TableCut> Cuts => CutCaption.Of(result.Analysis.Spec, result.Analysis.Spec.Observables[_index]);

    private bool HasEventWeights => result.Analysis.Spec.EventWeight is not null;

    private IEnumerable<Qualifier> Counts =>
        from each in new (string Field, long? Value)[]
        {
            ("minMultiplicity", result.MinMultiplicity),
            ("maxMultiplicity", result.MaxMultiplicity),
            ("minCount", result.MinCount),
            ("maxCount", result.MaxCount),
            ("events", result.Events),
        }
        where each.Value != null
        select new Qualifier(each.Field, $"{each.Value}");

    /// <summary>One of the three that it can be projected on.</summary>
    public TableAxis AxisOf(Projection projection) => Axes[^(3 - (int)projection)];

    /// <summary>Different observables can have the same safe name, so their place in the spec leads.</summary>
    public static string NameOf(int index, string observable) =>
        $"{index + 1:00}-{SafeName.Of(observable, MaxNameLength)}";

    /// <summary>Such as "π⁺π⁺ + π⁻π⁻", or "(π⁺, K⁺)" for each track that may be either.</summary>
    public static string ParticlesOf(AnalysisSpec spec, ObservableSpec observable)
    {
        string Combination(SelectionSpec particles, SelectionSpec? partners)
        {
            var first = Species(particles);
            return partners is not null
                ? string.Join(' ', Enumerable.Repeat(first, observable.Order - 1).Append(Species(partners)))
                : first.Length <= 2 ? string.Concat(Enumerable.Repeat(first, observable.Order)) : first;
        }

        var own = observable.Particles ?? spec.Particles;
        return Combination(own, observable.Partners)
            + (observable.AddConjugate ? $" + {Combination(own.Conjugate(), observable.Partners?.Conjugate())}" : "")
            + (observable.Smearing is null ? "" : " (smeared)");
    }

    public static string Span(string symbol, int min, int max) =>
        min == max ? $"{symbol} = {min}" : $"{symbol} = {min}–{max}";

    /// <summary>What a projection sums over.</summary>
    public static string Window(IEnumerable<double> within) =>
        $"other axes below {string.Join(", ", within.Select(edge => $"{edge:G6}").Distinct())} GeV";

    /// <summary>A sentence and a space, or nothing if there is no projection.</summary>
    public static string Projected(Projection? axis, double[] within) =>
        axis is null ? "" : $"Projected on {axis.Value.Name()}, with the {Window(within)}. ";

    public static string SpeciesSymbol(string name) => name switch
    {
        ['p', 'i', var charge] => SpeciesSymbol($"π{charge}"),
        ['m', 'u', var charge] => SpeciesSymbol($"μ{charge}"),
        [.. var rest, '+'] => $"{rest}⁺",
        [.. var rest, '-'] => $"{rest}⁻",
        _ => name,
    };

    private static string Species(SelectionSpec selection)
    {
        var names = string.Join(", ", selection.Species!.Select(SpeciesSymbol));
        return selection.Species is [_] ? names : $"({names})";
    }
}
