using System.Text;

namespace FemtoService.Reports.Plots;

/// <summary>
/// What to draw. The title, the subtitle and the warnings are shown as they are. All other text is
/// <see cref="Tables.Markup"/>, so what a user typed must pass through <see cref="Literal"/>.
/// </summary>
/// <param name="Panels">Row by row.</param>
internal sealed record Plot(params IReadOnlyList<Panel> Panels)
{
    public const int MaxPanels = 60;

    /// <summary>Has no width, and keeps a user's text from being read as markup.</summary>
    public const string Joiner = "\u2060";

    public required string Title { get; init; }

    public required string Subtitle { get; init; }

    /// <summary>Lines of small print below the subtitle, such as the cuts.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Further entries of the first legend.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What to know before quoting it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the title and the warnings are left out, as a paper has its own caption.</summary>
    public bool IsBare { get; init; }

    public int Columns { get; init; } = 1;

    /// <summary>Whether the panels touch, so that each row and each column shares an axis.</summary>
    public bool SharesAxes { get; init; }

    /// <summary>For a file's properties.</summary>
    public string Summary => Literal($"{Title}. {Subtitle}");

    public string AllWarnings => string.Join('\n', Warnings.Select(warning => $"Warning: {Literal(warning)}"));

    /// <summary>Shortened to a length, on one line, and with nothing that XML or the renderer would act on.</summary>
    public static string Literal(string text, int maxLength = int.MaxValue)
    {
        static bool IsUnfit(Rune rune) => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;

        var characters = text.EnumerateRunes().Select(rune => IsUnfit(rune) ? " " : $"{rune}").ToList();

        // Related names often differ only at the end.
        var half = maxLength / 2;
        var shown = string.Concat(
            characters.Count > maxLength ? [.. characters[..half], "…", .. characters[^(half - 1)..]] : characters);
        return shown.Replace("_{", $"_{Joiner}{{").Replace("^{", $"^{Joiner}{{");
    }
}
