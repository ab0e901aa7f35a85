using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>What the markers mean, and further notes: as a list in a frame, or in lines above it.</summary>
internal sealed class Legend
{
    private const double Size = 15;
    private const double LineHeight = Size * PlotText.LineHeight + 1;
    private const double SymbolWidth = 30;
    private const double Gap = 22;

    private readonly List<Entry> _entries;

    public Legend(IReadOnlyList<PointPanel> panels, IEnumerable<string> notes)
    {
        var series = panels.SelectMany(panel => panel.Series).ToList();
        var points = series.SelectMany(each => each.Points).ToList();
        (bool Occurs, Entry Entry)[] kinds =
        [
            (series.Exists(each => each.Curve.Count > 0), new("fit", null, IsCurve: true)),
            (points.Exists(point => point.Error is null), new("no error estimate", Symbol.Cross(OxyColors.Gray))),
            (points.Exists(point => point.IsDoubtful),
                new("hollow: doubtful fit", new(MarkerType.Circle, OxyColors.Gray, IsHollow: true))),
            (points.Exists(point => point.Systematic > 0),
                new("systematic error", new(MarkerType.Square, OxyColors.LightGray, Size: 6))),
        ];
        _entries =
        [
            .. series.Where(each => each.Label != "").Select(each => new Entry(each.Label, Symbol.Of(each))).Distinct(),
            .. kinds.Where(kind => kind.Occurs).Select(kind => kind.Entry),
            .. notes.Select(note => new Entry(note, null)),
        ];
    }

    public OxySize SizeAsList =>
        new(_entries.Select(entry => entry.Width).DefaultIfEmpty().Max(), _entries.Count * LineHeight);

    /// <summary>Whether it says nothing that another does not.</summary>
    public bool Repeats(Legend other) => !_entries.Except(other._entries).Any();

    public double HeightInLines(double width) => Lines(width).Count * LineHeight;

    public void DrawAsList(IRenderContext canvas, ScreenPoint corner) =>
        Draw(canvas, corner, [.. _entries.Select(entry => new List<Entry> { entry })]);

    public void DrawInLines(IRenderContext canvas, ScreenPoint corner, double width) =>
        Draw(canvas, corner, Lines(width));

    private static void Draw(IRenderContext canvas, ScreenPoint corner, List<List<Entry>> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            var at = new ScreenPoint(corner.X, corner.Y + (index + 0.5) * LineHeight);
            foreach (var entry in line)
            {
                entry.Draw(canvas, at);
                at = new(at.X + entry.Width + Gap, at.Y);
            }
        }
    }

    /// <summary>The notes begin a line of their own, unless all fits on one.</summary>
    private List<List<Entry>> Lines(double width)
    {
        static double WidthOf(IEnumerable<Entry> line) => line.Sum(entry => entry.Width + Gap) - Gap;

        var isOneLine = WidthOf(_entries) <= width;
        List<List<Entry>> lines = [];
        foreach (var entry in _entries)
        {
            if (lines is [.., var last]
                && (isOneLine || (WidthOf(last.Append(entry)) <= width && entry.IsNote == last[0].IsNote)))
            {
                last.Add(entry);
            }
            else
            {
                lines.Add([entry with { Label = PlotText.Cut(entry.Label, Size, width - SymbolWidth) }]);
            }
        }

        return lines;
    }

    private sealed record Entry(string Label, Symbol? Symbol, bool IsCurve = false)
    {
        public bool IsNote => Symbol is null && !IsCurve;

        public double Width => Indent + PlotText.Width(Label, Size);

        private double Indent => IsNote ? 0 : SymbolWidth;

        public void Draw(IRenderContext canvas, ScreenPoint at)
        {
            Symbol?.Draw(canvas, new(at.X + 11, at.Y));
            if (IsCurve)
            {
                canvas.DrawLine([at, new(at.X + 22, at.Y)], Symbol.CurveColor, 2, EdgeRenderingMode.Automatic);
            }

            canvas.Write(new(at.X + Indent, at.Y), Label, Size);
        }
    }
}
