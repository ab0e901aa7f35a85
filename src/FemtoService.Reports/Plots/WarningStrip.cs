using System.Xml.Linq;

namespace FemtoService.Reports.Plots;

/// <summary>Puts the start of a plot's first warnings below it, and all of them into its description.</summary>
internal static class WarningStrip
{
    private const int MostLines = 4;
    private const int LineHeight = 16;
    private const double CharacterWidth = 6.2;

    /// <returns>The height that it takes.</returns>
    public static int AddTo(XElement svg, IReadOnlyList<string> warnings, int width, int top)
    {
        if (warnings.Count == 0)
        {
            return 0;
        }

        var whole = warnings.Select(warning => $"Warning: {Plot.Literal(warning, int.MaxValue)}").ToList();
        var shown = whole.Count > MostLines ? MostLines - 1 : whole.Count;
        List<string> lines = [.. whole.Take(shown).Select(line => Shortened(line, (int)(width / CharacterWidth)))];
        if (shown < whole.Count)
        {
            lines.Add($"{whole.Count - shown} more warnings are in this file's description.");
        }

        var height = lines.Count * LineHeight + 8;
        XElement Element(string name, params (string Name, object Value)[] attributes) =>
            new(svg.Name.Namespace + name, attributes.Select(each => new XAttribute(each.Name, each.Value)));

        svg.Elements().First().AddAfterSelf(new XElement(svg.Name.Namespace + "desc", string.Join('\n', whole)));
        svg.Add(Element("rect", ("x", 0), ("y", top), ("width", width), ("height", height), ("fill", "#FFF4E0")));
        foreach (var (index, line) in lines.Index())
        {
            var text = Element(
                "text",
                ("x", 8),
                ("y", top + (index + 1) * LineHeight),
                ("font-family", "Helvetica, Arial, sans-serif"),
                ("font-size", 12),
                ("fill", "#7A3B00"));
            text.Value = line;
            svg.Add(text);
        }

        return height;
    }

    private static string Shortened(string line, int length) =>
        line.Length <= length ? line : $"{string.Concat(line.EnumerateRunes().Take(length - 1))}…";
}
