using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

/// <summary>Ranges of N in a query, joined by commas: 7, 2-10, 11- or all.</summary>
internal static class MultiplicityRanges
{
    public const string Syntax = "Must be ranges of N such as 7, 2-10, 11- or all, joined by commas.";

    public static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>An entry is null where the text is no range.</summary>
    public static List<ClosedRange?> Parse(string list) => [.. Items(list).Select(ClosedRange.Parse)];

    /// <summary>The same refusal for a query that lists its ranges, with the nearest ranges in that notation.</summary>
    public static FaultsException Refuse(UnanswerableRangeException refusal) =>
        new("ranges", $"For N = {refusal.Asked.Spell()}: {refusal.Describe(range => range.Spell())}");
}
