namespace FemtoService.Reports.Tables;

internal static class Tex
{
    /// <summary>A symbol with a subscript as TeX math, and any other as it is.</summary>
    public static string Of(string symbol) => symbol.Contains('{') ? $"${symbol}$" : symbol;
}
