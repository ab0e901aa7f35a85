using FemtoService.Engine.Events;

namespace FemtoService.Engine.Specs;

/// <summary>A place where a spec names a column.</summary>
/// <param name="Field">Its path in the spec.</param>
/// <param name="Name">The column's name.</param>
/// <param name="IsOfTracks">Whether it is a track column, rather than an event column.</param>
internal sealed record ColumnUse(string Field, string Name, bool IsOfTracks)
{
    private const int MaxUses = 1000;

    /// <summary>Whether it names the one column that an analysis can compute for itself.</summary>
    public bool IsSphericity => this is { Name: EventColumn.Sphericity, IsOfTracks: false };

    public static List<ColumnUse> In(AnalysisSpec spec) =>
    [
        .. Named("eventCuts", spec.EventCuts?.Keys, isOfTracks: false),
        .. Single("eventWeight", spec.EventWeight, isOfTracks: false),
        .. Named("mixing.columns", spec.Mixing.Columns?.Keys, isOfTracks: false),
        .. spec.Selections.SelectMany(each => Named($"{each.Field}.cuts", each.Selection.Cuts?.Keys, isOfTracks: true)
            .Concat(Single($"{each.Field}.trackWeight", each.Selection.TrackWeight, isOfTracks: true))),
    ];

    /// <summary>The columns that a spec names or that its wave functions need, each once.</summary>
    public static ColumnNames NamesIn(AnalysisSpec spec)
    {
        var names = In(spec).ToLookup(use => use.IsOfTracks, use => use.Name);
        var named = new ColumnNames([.. names[true].Distinct()], [.. names[false].Distinct()]);
        return spec.Observables.Any(observable => observable.WaveFunction is not null) ? named.WithPoints() : named;
    }

    /// <summary>The columns that an import must be asked to keep for a spec.</summary>
    public static ColumnNames ToKeep(AnalysisSpec spec)
    {
        var names = NamesIn(spec);
        return new([.. names.OfTracks.Except(EmissionPoint.Columns)], [.. names.OfEvents.Except(EventColumn.BuiltIn)]);
    }

    public static void Check(AnalysisSpec spec, Faults faults)
    {
        var uses = In(spec);
        foreach (var use in uses)
        {
            faults.Require(ColumnNames.IsValid(use.Name), use.Field, ColumnNames.Syntax);
        }

        if (uses.Count > MaxUses)
        {
            faults.Add(uses[MaxUses].Field, $"A spec can name columns up to {MaxUses} times.");
        }
    }

    private static IEnumerable<ColumnUse> Named(string field, IEnumerable<string>? names, bool isOfTracks) =>
        (names ?? []).Select(name => new ColumnUse($"{field}.{name}", name, isOfTracks));

    private static ColumnUse[] Single(string field, string? name, bool isOfTracks) =>
        name is null ? [] : [new(field, name, isOfTracks)];
}
