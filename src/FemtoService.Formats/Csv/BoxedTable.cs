using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using FemtoService.Formats.Text;

namespace FemtoService.Formats.Csv;

/// <summary>
/// What TTree's Scan and RDataFrame's Display print, as tab-separated lines. Borders, prompts and whatever else was
/// pasted with it become blank lines.
/// </summary>
internal sealed partial class BoxedTable
{
    private static readonly string[] LongWords = ["charge", "status", "pdgId", "pdgCode", "number", "weight"];

    private readonly char _bar;
    private readonly bool _hasLists;
    private string[]? _header;
    private int[] _keys = [];
    private string[] _previous = [];

    private BoxedTable(char bar, bool hasLists)
    {
        _bar = bar;
        _hasLists = hasLists;
    }

    /// <summary>Null unless the text starts with such a box.</summary>
    public static BoxedTable? Find(string head) => Top().Match(head) is { Success: true } top
        ? new(top.Groups["bar"].Value[0], top.Groups["instance"].Success || Continuation().IsMatch(head))
        : null;

    /// <summary>Rewrites the start of the file, which the reader that follows reads again.</summary>
    public string Rewrite(string head)
    {
        var copy = new BoxedTable(_bar, _hasLists);
        return string.Join('\n', head.ReplaceLineEndings("\n").Split('\n').Select(line => copy.Row(line, place: null)));
    }

    public TextReader Rewrite(LineReader lines) => new Lines(lines, this);

    [GeneratedRegex(
        @"(\*{8}|-\+)\s+(?<bar>[*|])\s*Row\s*[*|](?<instance>\s*Instance\s*\*)?", RegexOptions.ExplicitCapture)]
    private static partial Regex Top();

    // Display leaves an entry's number out on the further lines of its lists.
    [GeneratedRegex(@"[\r\n]\s*\|[ \u00A0]+\|")]
    private static partial Regex Continuation();

    /// <param name="text">A line.</param>
    /// <param name="place">Null in the head, which may end within a line.</param>
    private string Row(string text, Place? place)
    {
        // A pasted prompt runs into the row that follows it.
        var line = text[(text.LastIndexOf("==>", StringComparison.Ordinal) is >= 0 and var at ? at + 3 : 0)..].Trim();
        if (line is not [var first, ..] || first != _bar || !line.AsSpan().ContainsAnyExcept(_bar))
        {
            return "";
        }

        var cells = line.Split(_bar, StringSplitOptions.TrimEntries)[1..^1];
        if (cells is ["Row", ..])
        {
            cells = Array.ConvertAll(cells, WithoutLeaf);
            cells = _bar == '*' ? Array.ConvertAll(cells, name => Uncut(name, cells)) : cells;

            // Where an entry has lists, it is the event.
            cells[0] = _hasLists ? "entry" : cells[0];
            _header = cells;
            _keys = [.. cells.Index().Where(IsKey).Select(cell => cell.Index)];
            return string.Join('\t', cells);
        }

        if (cells.Length != _header?.Length || cells.Contains("..."))
        {
            return _header is null || place is not { } where ? "" : throw where.Fault(cells.Contains("...")
                ? "Display has left out tracks or columns here. Upload the ROOT file itself."
                : $"the row has {cells.Length} cells, but the header has {_header.Length}.");
        }

        foreach (var key in cells[0] == "" && _previous is not [] ? _keys : [])
        {
            cells[key] = cells[key] == "" ? _previous[key] : cells[key];
        }

        _previous = cells;
        return string.Join('\t', cells);
    }

    // Scan("*") writes each branch with its leaf, cut to the cell's width, as in charge.ch.
    private static string WithoutLeaf(string name) =>
        name.Split('.') is [var branch, var leaf] && branch.StartsWith(leaf, StringComparison.Ordinal) ? branch : name;

    /// <summary>Completes a name that Scan has cut, as in Track_cha, if no other column has that role.</summary>
    private static string Uncut(string name, string[] header)
    {
        const int ScanWidth = 9;
        const int FewestLetters = 3;
        var completions =
            from word in LongWords
            from shown in Enumerable.Range(FewestLetters, word.Length - FewestLetters)
            where name.Length == ScanWidth && name.EndsWith(word[..shown], StringComparison.OrdinalIgnoreCase)
            select new ColumnName(name + word[shown..]);
        return completions.FirstOrDefault(whole => whole.Role is { } role
            && !Array.Exists(header, other => new ColumnName(other).Role == role))?.Text ?? name;
    }

    private static bool IsKey((int Index, string Item) cell) =>
        cell.Index == 0 || new ColumnName(cell.Item).Role is ColumnRole.Event or ColumnRole.Run;

    private sealed class Lines(LineReader lines, BoxedTable table) : RewrittenLines(lines)
    {
        protected override ReadOnlyMemory<char> Rewrite(ReadOnlySpan<char> line, Place place) =>
            $"{table.Row(line.ToString(), place)}\n".AsMemory();
    }
}
