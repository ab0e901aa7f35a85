using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The flags that choose how a result is drawn.</summary>
internal static class PlotFlags
{
    public static Option<PlotQuantity?> Quantity { get; } =
        Choices.Of<PlotQuantity>("--quantity", "What to draw: correlation is C = 1 + K. By default K");

    public static Option<double?> XMax { get; } = Choices.Number("--x-max", "Where the horizontal axis ends");

    public static Option<double?> YMin { get; } = Choices.Number("--y-min", "Where the vertical axis begins");

    public static Option<double?> YMax { get; } = Choices.Number("--y-max", "Where the vertical axis ends");

    public static Option<bool> Bare { get; } =
        new("--bare") { Description = "Draw no title and no strip of warnings, for a paper" };

    public static Option[] All => [Quantity, XMax, YMin, YMax, Bare];

    /// <summary>Null unless it is given, so that a request for a table does not hold it.</summary>
    public static bool? IsBare(Invocation call) => call.Get(Bare) ? true : null;
}
