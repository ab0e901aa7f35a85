using FemtoService.Engine.Events;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Says which mixing classes a result is confined to.</summary>
internal static class ClassCaption
{
    private const int MaxNameLength = 16;

    /// <summary>Such as "centrality = 0–10", one for each column.</summary>
    public static IEnumerable<string> Words(IEnumerable<EventClassRange> classes) =>
        from range in classes
        let span = $"{range.Min:G6}{(range.Min < 0 ? " to " : "–")}{range.Max:G6}"
        select $"{range.Column} = {span} {EventColumn.UnitOf(range.Column)}".TrimEnd();

    /// <summary>The same to go on a sentence, each after a comma.</summary>
    public static string Clause(IEnumerable<EventClassRange> classes) =>
        string.Concat(Words(classes).Select(words => $", {words}"));

    /// <summary>The end of a file's name, with the classes' numbers.</summary>
    public static string Suffix(IEnumerable<EventClassRange> classes) => string.Concat(classes.Select(range =>
        $"-{NameOf(range)}{range.First}{(range.Last > range.First ? $"-{range.Last}" : "")}"));

    /// <summary>Different columns can have the same safe name, so these are numbered too.</summary>
    public static IEnumerable<Qualifier> Qualifiers(IEnumerable<EventClassRange> classes) =>
        classes.SelectMany((range, index) => new Qualifier[]
        {
            new($"class{index + 1}_{NameOf(range)}_min", $"{range.Min}"),
            new($"class{index + 1}_{NameOf(range)}_max", $"{range.Max}"),
        });

    // In lower case, since YODA's readers look for BEGIN and END anywhere.
    private static string NameOf(EventClassRange range) => SafeName.Of(range.Column, MaxNameLength).ToLowerInvariant();
}
