using FemtoService.Formats.Options;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Blocks;

/// <summary>A line that is not blank, taken apart.</summary>
internal sealed class SampleLine(string text, int number, bool followsBlank)
{
    /// <summary>From 1.</summary>
    public int Number => number;

    public string Text => text;

    public bool FollowsBlank => followsBlank;

    /// <summary>Without a # in front.</summary>
    public string[] Fields { get; } = text.TrimStart('#').Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A line is known by its number of fields, and by the word that it starts with, if any.</summary>
    public LineShape Shape => new(Start, Fields.Length <= LineShape.MostFields ? Fields.Length : null)
    {
        IsNumeric = Fields is [[var first, ..], ..] && !IsOfWord(first),
    };

    private string Start =>
        text[..^text.TrimStart('#').Length] + " " + string.Concat(Fields.FirstOrDefault("").TakeWhile(IsOfWord));

    public bool HasNumberAt(int position) => !LineReader.IsComment(text) && position <= Fields.Length
        && (Numbers.TryRead(Fields[position - 1], '.', out _) || Numbers.IsNotFinite(Fields[position - 1]));

    /// <summary>The field's value, if it is written as a whole number.</summary>
    public int? Whole(int field) => int.TryParse(Fields.ElementAtOrDefault(field), out var value) ? value : null;

    private static bool IsOfWord(char character) => character is not ((>= '0' and <= '9') or '-' or '+' or '.');
}

/// <summary>Lines that are no particles, and then those that are as wide as one.</summary>
internal sealed record SampleBlock(List<SampleLine> Others, List<SampleLine> Wide);

/// <summary>The first lines of a file whose columns are given by position.</summary>
internal sealed class LineSample
{
    private const int MostLines = 20_000;

    /// <param name="head">The start of the file.</param>
    /// <param name="isWhole">Whether that is all of it.</param>
    /// <param name="positions">The columns in use.</param>
    /// <param name="momentum">The position of one that has a number in every particle's line.</param>
    public LineSample(string head, bool isWhole, IEnumerable<int> positions, int momentum)
    {
        var texts = head.ReplaceLineEndings("\n").Replace('\uFEFF', ' ').Split('\n', StringSplitOptions.TrimEntries);
        var used = texts.SkipLast(isWhole ? 0 : 1).Take(MostLines).ToList();
        List<SampleLine> lines =
        [
            .. from line in used.Index()
               where line.Item != ""
               select new SampleLine(line.Item, line.Index + 1, line.Index > 0 && used[line.Index - 1] == ""),
        ];
        var fewest = positions.Max();
        var widths = lines.Where(line => line.HasNumberAt(momentum) && line.Fields.Length >= fewest)
            .CountBy(line => line.Fields.Length).ToList();
        Width = widths is not [] ? widths.MaxBy(width => width.Value).Key : throw new EventFileException(
            $"No line has {fewest} fields between spaces, with a number in field {momentum}. Count the positions from "
            + "1. In a table with other separators, also give the event's column, as in columns=event:1.");
        foreach (var line in lines)
        {
            var isWide = line.HasNumberAt(momentum) && line.Fields.Length == Width;
            if (Blocks is [] || (!isWide && Blocks[^1].Wide is not []))
            {
                Blocks.Add(new([], []));
            }

            (isWide ? Blocks[^1].Wide : Blocks[^1].Others).Add(line);
        }

        IsWhole = isWhole && used.Count == texts.Length;
    }

    /// <summary>The number of a particle's fields: the most common one.</summary>
    public int Width { get; }

    public List<SampleBlock> Blocks { get; } = [];

    /// <summary>Whether the last block is known to end where the sample does.</summary>
    public bool IsWhole { get; }
}
