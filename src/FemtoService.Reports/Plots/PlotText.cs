using FemtoService.Reports.Tables;
using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>Measures and places text. Helvetica, Arial and the embedded Liberation Sans have the same widths.</summary>
internal static class PlotText
{
    public const double LineHeight = 1.35;

    private const double MeasuredSize = 100;

    // In ems, for ASCII. OxyPlot measures in points.
    private static readonly double[] Widths = WidthsOf(new PdfRenderContext(1, 1, OxyColors.White));

    public static double Width(string label, double size) => Markup.Runs(label).Sum(run =>
        size * (run.Drop == 0 ? 1 : Markup.ScriptSize) * run.Text.Replace(Plot.Joiner, "").Sum(WidthOf));

    /// <summary>Breaks a label at its spaces. A word that is longer than a line is cut.</summary>
    public static List<string> Wrapped(string label, double size, double width)
    {
        List<string> lines = [];
        foreach (var word in label.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [.., var last] && Width($"{last} {word}", size) <= width)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(Cut(word, size, width));
            }
        }

        return lines;
    }

    /// <summary>As much of its start as fits.</summary>
    public static string Cut(string label, double size, double width)
    {
        if (Width(label, size) <= width)
        {
            return label;
        }

        var start = "";
        foreach (var rune in label.EnumerateRunes().TakeWhile(rune => Width($"{start}{rune}…", size) <= width))
        {
            start = $"{start}{rune}";
        }

        return $"{start}…";
    }

    /// <summary>Draws a label, with the middle of its line at a point.</summary>
    public static void Write(
        this IRenderContext canvas,
        ScreenPoint at,
        string label,
        double size,
        HorizontalAlignment align = HorizontalAlignment.Left,
        OxyColor? color = null,
        double rotate = 0) => canvas.DrawText(
        at, label, color ?? OxyColors.Black, null, size, FontWeights.Normal, rotate, align, VerticalAlignment.Middle);

    /// <summary>Where the baseline is of a text that is aligned at a point.</summary>
    public static ScreenPoint Baseline(ScreenPoint at, double size, double rotate, VerticalAlignment align)
    {
        var drop = size * align switch { VerticalAlignment.Top => 0.95, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(rotate));
        return new(at.X - drop * sin, at.Y + drop * cos);
    }

    public static OxySize Measure(string? label, double size) =>
        string.IsNullOrEmpty(label) ? OxySize.Empty : new(Width(label, size), 1.2 * size);

    // Beyond ASCII, letters and signs are about as wide as a digit, and East Asian characters are square.
    private static double WidthOf(char character) =>
        character < Widths.Length ? Widths[character] : character < '\u2E80' ? 0.6 : 1;

    private static double[] WidthsOf(PdfRenderContext metrics) =>
    [
        .. Enumerable.Range(0, 127).Select(code => code < ' '
            ? 0
            : metrics.MeasureText($"{(char)code}", "Arial", MeasuredSize, FontWeights.Normal).Width * 96 / 72
                / MeasuredSize),
    ];
}
