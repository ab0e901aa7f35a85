using System.Globalization;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

/// <summary>Ranges of N in a query, joined by commas: 7, 2-10, 11- or all.</summary>
internal static class MultiplicityRanges
{
    public const string Syntax = "Must be ranges of N such as 7, 2-10, 11- or all, joined by commas.";

    public static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>An entry is null where the text is no range.</summary>
    public static List<ClosedRange?> Parse(string list) => [.. Items(list).Select(ParseRange)];

    public static int? ParseWhole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The same refusal for a query that lists its ranges, with the nearest ranges in that notation.</summary>
    public static FaultsException Refuse(UnanswerableRangeException refusal) =>
        new("ranges", $"For N = {Spell(refusal.Asked)}: {refusal.Describe(Spell)}");

    private static string Spell(ClosedRange range) =>
        range.Min == range.Max ? $"{range.Min}"
        : range.Max == int.MaxValue ? $"{range.Min}-"
        : $"{range.Min}-{range.Max}";

    private static ClosedRange? ParseRange(string text) => text.Split('-') switch
    {
        ["all"] => ClosedRange.All,
        [var only] when ParseWhole(only) is { } fixedN => new(fixedN, fixedN),
        [var from, ""] when ParseWhole(from) is { } min => new(min, int.MaxValue),
        [var from, var to] when (ParseWhole(from), ParseWhole(to)) is ({ } min, { } max) && min <= max => new(min, max),
        _ => null,
    };
}
