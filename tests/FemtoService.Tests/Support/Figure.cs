using System.Globalization;
using System.Net;
using System.Xml.Linq;

namespace FemtoService.Tests.Support;

/// <summary>A plot in SVG, read as a person would: by its frames and the labels of their axes.</summary>
public sealed class Figure(XElement svg)
{
    public const string Blue = "rgb(0,114,178)";
    public const string Orange = "rgb(213,94,0)";

    public XElement Svg => svg;

    public List<string> Texts => [.. All("text").Select(text => text.Value.Replace("\u2060", ""))];

    /// <summary>Its text as a whole, with the lines joined again.</summary>
    public string Prose => string.Join(' ', Texts);

    /// <summary>Row by row.</summary>
    public List<Frame> Frames =>
    [
        .. All("rect").Where(rect => Style(rect).Contains("fill:none;stroke:black"))
            .Select(rect => new Frame(this, At(rect, "x"), At(rect, "y"), At(rect, "width"), At(rect, "height")))
            .OrderBy(frame => (frame.Top, frame.Left)),
    ];

    public static async Task<Figure> ReadAsync(Api api, string route)
    {
        var reply = await api.GetAsync(route);
        Assert.True((reply.Status, reply.ContentType) == (HttpStatusCode.OK, "image/svg+xml"), reply.Body);
        return new(XElement.Parse(reply.Body));
    }

    public static string Style(XElement shape) => (string?)shape.Attribute("style") ?? "";

    public static double At(XElement shape, string name) => (double)shape.Attribute(name)!;

    public static List<(double X, double Y)> Corners(XElement line) =>
        [.. line.Attribute("points")!.Value.Split(' ').Select(Pair)];

    public IEnumerable<XElement> All(string name) => svg.Descendants(svg.Name.Namespace + name);

    private static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), CultureInfo.InvariantCulture, out var value) ? value : null;

    private static (double X, double Y) Pair(string text) => (Number(text.Split(',')[0])!.Value, Number(text.Split(',')[1])!.Value);

    private IEnumerable<(string Text, string Anchor, double X, double Y)> Labels() =>
        from text in All("text")
        let at = Pair(text.Attribute("transform")!.Value.Split('(', ')')[1])
        select (text.Value, text.Attribute("text-anchor")!.Value, at.X, at.Y - 0.35 * At(text, "font-size"));

    public sealed record Frame(Figure Of, double Left, double Top, double Width, double Height)
    {
        public List<string> Texts => [.. Of.Labels().Where(label => Holds((label.X, label.Y))).Select(label => label.Text)];

        /// <summary>Where the first series has its markers. A legend's marker is outside every clipping group.</summary>
        public List<(double X, double Y)> DotPixels =>
        [
            .. Of.All("ellipse").Where(dot => Style(dot).Contains(Blue) && dot.Parent != Of.Svg)
                .Select(dot => (At(dot, "cx"), At(dot, "cy"))).Where(Holds),
        ];

        public List<(double X, double Y)> Dots => DotPixels.ConvertAll(ValueAt);

        /// <summary>The lengths of the first series' error bars, to either side.</summary>
        public List<double> Errors =>
        [
            .. Lines(Blue).Where(ends => ends.Count == 2 && ends[0].X == ends[1].X && Holds((ends[0].X, (ends[0].Y + ends[1].Y) / 2)))
                .Select(ends => (ValueAt(ends[1]).Y - ValueAt(ends[0]).Y) / 2),
        ];

        /// <summary>The solid part of the fitted curve.</summary>
        public List<(double X, double Y)> Curve =>
            [.. Lines($"{Orange};stroke-width:2").Where(line => line.Count > 2).SelectMany(line => line).Where(Holds).Select(ValueAt)];

        /// <summary>How much a pixel is on the vertical axis.</summary>
        public double Resolution => ValueAt((Left, Top)).Y - ValueAt((Left, Top + 1)).Y;

        public (double X, double Y) ValueAt((double X, double Y) pixel)
        {
            // Frames that touch share the labels at the left of their row, and those below their column.
            var numbers = Of.Labels().Where(label => Number(label.Text) is not null).ToList();
            var beside = numbers.Where(label => label.Anchor == "end" && label.X < Left && label.Y >= Top - 1 && label.Y <= Top + Height + 1)
                .GroupBy(label => label.X).MaxBy(column => column.Key)!;
            var below = numbers.Where(label => label.Anchor == "middle" && label.Y > Top + Height && label.X >= Left - 1 && label.X < Left + Width - 1)
                .GroupBy(label => label.Y).MinBy(row => row.Key)!;
            return (Along(pixel.X, [.. below.Select(label => (label.X, label.Text))]), Along(pixel.Y, [.. beside.Select(label => (label.Y, label.Text))]));
        }

        private static double Along(double pixel, List<(double At, string Text)> ticks) =>
            double.Lerp(Number(ticks[0].Text)!.Value, Number(ticks[^1].Text)!.Value, (pixel - ticks[0].At) / (ticks[^1].At - ticks[0].At));

        private IEnumerable<List<(double X, double Y)>> Lines(string style) => Of.All("polyline").Where(line => Style(line).Contains(style)).Select(Corners);

        private bool Holds((double X, double Y) pixel) => pixel.X > Left && pixel.X < Left + Width && pixel.Y > Top && pixel.Y < Top + Height;
    }
}
