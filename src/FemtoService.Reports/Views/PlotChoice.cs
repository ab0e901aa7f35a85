using FemtoService.Reports.Plots;

namespace FemtoService.Reports.Views;

/// <summary>How a result is drawn.</summary>
internal sealed record PlotChoice
{
    public PlotQuantity Quantity { get; init; }

    /// <summary>Null to choose by what there is to draw.</summary>
    public PlotLayout? Layout { get; init; }

    public PlotLimits Limits { get; init; } = new();

    /// <summary>What is added to each value, and so where nothing is correlated.</summary>
    public double Offset => Quantity == PlotQuantity.Correlation ? 1 : 0;

    /// <summary>Beyond pairs, 1 + K lacks the lower orders, and so is not what others call C.</summary>
    public static string CorrelationSymbol(int order, string? variable = null) =>
        order > 2 ? $"1 + K_{{{order}}}" : variable is null ? "C" : $"C({variable})";

    public string SymbolOfNormalized(int order, string variable) =>
        Quantity == PlotQuantity.Correlation ? CorrelationSymbol(order, variable) : $"K_{{{order}}}";
}
