using FemtoService.Engine;

namespace FemtoService.Formats;

/// <summary>A dataset's warnings. One that many files give is listed once.</summary>
internal sealed class ImportWarnings
{
    public const string NoEndMarker =
        "The file has no end marker. Its events are whole, but later ones may be missing.";

    private const int MostListed = 100;

    private readonly OrderedDictionary<string, Finding> _findings = [];

    /// <summary>Names the file being read, ahead of a message; empty if the dataset has only one.</summary>
    public string Label { get; set; } = "";

    public void Add(string warning) => Note(warning, 0);

    /// <summary>Adds to a warning that starts with a count. Its text can hold forms such as [row|rows].</summary>
    public void Count(long number, string text)
    {
        if (number > 0)
        {
            Note(text, number);
        }
    }

    public List<string> ToList()
    {
        List<string> warnings = [.. _findings.Take(MostListed).Select(entry => entry.Value.Describe(entry.Key))];
        return _findings.Count > MostListed
            ? [.. warnings, $"{_findings.Count - MostListed} more warnings are not listed."]
            : warnings;
    }

    private void Note(string text, long number)
    {
        var known = _findings.GetValueOrDefault(text, new Finding(Label, Label, 1, 0));
        var files = known.Files + (known.LastLabel == Label ? 0 : 1);
        _findings[text] = new Finding(known.FirstLabel, Label, files, known.Number + number);
    }

    private readonly record struct Finding(string FirstLabel, string LastLabel, int Files, long Number)
    {
        public string Describe(string text) =>
            (Files > 1 ? $"{FirstLabel.TrimEnd(':', ' ')} and {Files - 1} more: " : FirstLabel)
            + (Number > 0 ? Plural.Of(Number, text) : text);
    }
}
