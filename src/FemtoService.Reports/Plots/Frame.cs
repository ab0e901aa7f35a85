using System.Runtime.ExceptionServices;
using FemtoService.Reports.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace FemtoService.Reports.Plots;

/// <summary>A panel's place in the picture, with its axes.</summary>
internal sealed record Frame(OxyRect Area, PanelView View)
{
    public const double TickSize = 15;
    public const double TitleSize = 18;

    /// <summary>What the labels and the title of a horizontal axis take.</summary>
    public const double BottomMargin = 58;

    // OxyPlot draws only within its margins.
    private const double ModelMargin = 150;

    /// <summary>Whether the axes are labeled. Where panels touch, only the outer ones are.</summary>
    public bool LabelsX { get; init; } = true;

    public bool LabelsY { get; init; } = true;

    /// <summary>Whether another frame touches it there, so that its last label would run into the next.</summary>
    public bool TouchesRight { get; init; }

    public bool TouchesAbove { get; init; }

    /// <summary>The distance of the vertical axis's title from the frame.</summary>
    public double TitleDistance { get; init; }

    /// <summary>The least <see cref="TitleDistance"/> that clears the labels.</summary>
    public double NeededDistance => 24 + Ticks(View.Bottom, View.Top, StepY).Select(TickLabel)
        .Select(label => PlotText.Width(label, TickSize)).DefaultIfEmpty().Max();

    private double StepY
    {
        get
        {
            // One label alone gives no scale.
            var step = Step(View.Top - View.Bottom, Math.Max(Area.Height / 42, 4.4));
            return Ticks(View.Bottom, View.Top, step).Count(HasRoom) > 1 ? step : Step(0.39 * step, 1);
        }
    }

    public static string TickLabel(double value) => $"{value + 0.0:g6}".Replace('-', '−');

    /// <summary>Draws the frame with its axes, and whatever is added to its model.</summary>
    public void Draw(IRenderContext canvas, TableAxis across, string yTitle, Action<PlotModel> fill)
    {
        var model = new PlotModel
        {
            DefaultFontSize = TickSize,
            Padding = new(0),
            PlotMargins = new(ModelMargin),
        };
        var width = View.Right - View.Left;
        var stepX = Math.Max(Step(width, Area.Width / 62), across.IsWhole ? 1 : 0);
        AddAxes(model, AxisPosition.Bottom, AxisPosition.Top, (View.Left, View.Right, stepX), across.IsWhole, x =>
            LabelsX && !(TouchesRight && (View.Right - x) / width * Area.Width < 30));
        AddAxes(model, AxisPosition.Left, AxisPosition.Right, (View.Bottom, View.Top, StepY), isWhole: false, y =>
            LabelsY && HasRoom(y));
        fill(model);

        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, Area.Inflate(ModelMargin, ModelMargin));

        // OxyPlot catches what is thrown while it renders, and draws the message instead.
        if (model.GetLastPlotException() is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        if (LabelsX)
        {
            canvas.Write(new(Area.Center.X, Area.Bottom + 39), across.Label, TitleSize, HorizontalAlignment.Center);
        }

        if (LabelsY)
        {
            WriteUpward(canvas, Area.Left - TitleDistance, yTitle);
        }
    }

    /// <summary>Writes a vertical axis's title, smaller if the frame is too low for it.</summary>
    public void WriteUpward(IRenderContext canvas, double x, string title)
    {
        var size = Math.Min(TitleSize, Math.Floor(Area.Height / PlotText.Width(title, 1)));
        canvas.Write(new(x, Area.Center.Y), title, size, HorizontalAlignment.Center, rotate: -90);
    }

    private bool HasRoom(double label) =>
        (View.Top - label) / (View.Top - View.Bottom) * Area.Height >= (TouchesAbove ? TickSize : 0);

    private static void AddAxes(
        PlotModel model,
        AxisPosition labeled,
        AxisPosition opposite,
        (double Min, double Max, double Step) scale,
        bool isWhole,
        Func<double, bool> hasLabel)
    {
        var minorStep = scale.Step / ($"{scale.Step:e0}"[0] == '2' ? 4 : 5);
        foreach (var position in new[] { labeled, opposite })
        {
            model.Axes.Add(new LinearAxis
            {
                Position = position,
                Minimum = scale.Min,
                Maximum = scale.Max,
                MajorStep = scale.Step,
                MinorStep = isWhole ? Math.Max(minorStep, 1) : minorStep,
                TickStyle = TickStyle.Inside,
                AxisTickToLabelDistance = 6,
                LabelFormatter = value => position == labeled && hasLabel(value) ? TickLabel(value) : "",
            });
        }
    }

    /// <summary>The smallest of 1, 2 and 5 times a power of ten that gives no more than some intervals.</summary>
    private static double Step(double span, double mostIntervals)
    {
        var least = span / mostIntervals;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    private static IEnumerable<double> Ticks(double min, double max, double step) =>
        Enumerable.Range(0, (int)((max - min) / step) + 1).Select(tick => (Math.Ceiling(min / step) + tick) * step);
}
