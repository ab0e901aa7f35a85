using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Edges that are equally spaced in the key, or in its root if keys are squares.</summary>
/// <param name="First">The first edge.</param>
/// <param name="Width">The width of a bin.</param>
/// <param name="Lowest">A place in the slot of the lowest values, at a safe distance from its edge.</param>
/// <param name="Highest">The same for the slot above the last bin.</param>
/// <param name="Margin">How far rounding can move a position on the axis, in bins, apart from the slack.</param>
internal sealed record EqualEdges(double First, double Width, double Lowest, double Highest, double Margin)
{
    // The key's own relative error, the arithmetic that turns it into a position, and edges that are only nearly equal.
    private const double RelativeMargin = Precision.Relative + 8 * Precision.Rounding;
    private const double EdgeTolerance = Precision.Rounding;

    // With a wider margin, too many keys would be in doubt.
    private const double WidestMargin = 0.02;

    /// <summary>Null unless the bins are equal, and well within single precision.</summary>
    public static EqualEdges? Of(KeyEdges edges)
    {
        var isOpenBelow = double.IsNegativeInfinity(edges.Thresholds[0]);
        var places = edges.Places();
        var first = places[0];
        var width = (places[^1] - first) / edges.Bins;
        var reach = (Math.Abs(first) + Math.Abs(places[^1])) / width + 2;
        var lowest = isOpenBelow ? width / 2
            : edges.AreSquares ? Math.Max(first - width / 2, first / 2)
            : first - width / 2;
        var fits = width is > 1e-12 and < 1e12
            && (!edges.AreSquares || lowest > 1e-12)
            && RelativeMargin * reach < WidestMargin
            && places.Index().All(edge => Math.Abs((edge.Item - first) / width - edge.Index) < EdgeTolerance * reach);
        return fits ? new EqualEdges(first, width, lowest, places[^1] + width / 2, RelativeMargin * reach) : null;
    }
}
