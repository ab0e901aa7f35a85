using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Computes the slot, where the bins are equal in the key or in its root.</summary>
internal readonly struct EqualBins<TLanes> : ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    // Of a position on the axis: the key's own relative error, the arithmetic below, and edges that are nearly equal.
    private const double RelativeMargin = Precision.Relative + 8 * Precision.Rounding;
    private const double EdgeTolerance = Precision.Rounding;

    // With a wider margin, in bins, too many keys would be in doubt.
    private const double WidestMargin = 0.02;

    private readonly bool _takesRoot;
    private readonly TLanes _lowestKey;
    private readonly TLanes _highestKey;
    private readonly TLanes _slotsPerUnit;
    private readonly TLanes _minusHalfSlotsPerUnit;
    private readonly TLanes _offset;
    private readonly TLanes _sureWithin;

    private EqualBins(KeyEdges edges, double first, double width, double margin)
    {
        // Keys beyond the axis move to the middle of the outer slots. Then none is too large, or a square negative.
        var lowest = double.IsNegativeInfinity(edges.Thresholds[0]) ? width / 2
            : edges.AreSquares ? Math.Max(first - width / 2, first / 2)
            : first - width / 2;
        var highest = first + (edges.Bins + 0.5) * width;
        _takesRoot = edges.AreSquares;
        _lowestKey = TLanes.Broadcast((float)(_takesRoot ? lowest * lowest : lowest));
        _highestKey = TLanes.Broadcast((float)(_takesRoot ? highest * highest : highest));
        _slotsPerUnit = TLanes.Broadcast((float)(1 / width));
        _minusHalfSlotsPerUnit = TLanes.Broadcast((float)(-0.5 / width));
        _offset = TLanes.Broadcast((float)(0.5 - first / width));
        _sureWithin = TLanes.Broadcast((float)(0.5 - margin));
    }

    /// <summary>Null unless the bins are equal, and well within single precision.</summary>
    public static EqualBins<TLanes>? For(KeyEdges edges)
    {
        var places = Array.ConvertAll(
            edges.Thresholds, key => double.IsNegativeInfinity(key) ? 0 : edges.AreSquares ? Math.Sqrt(key) : key);
        var first = places[0];
        var width = (places[^1] - first) / edges.Bins;
        var reach = (Math.Abs(first) + Math.Abs(places[^1])) / width + 2;
        var fits = width is > 1e-12 and < 1e12
            && (!edges.AreSquares || first > 1e-12 || double.IsNegativeInfinity(edges.Thresholds[0]))
            && RelativeMargin * reach < WidestMargin
            && places.Index().All(edge => Math.Abs((edge.Item - first) / width - edge.Index) < EdgeTolerance * reach);
        return fits ? new EqualBins<TLanes>(edges, first, width, RelativeMargin * reach) : null;
    }

    [MethodImpl(Compile.Inline)]
    public TLanes Find(TLanes keys, TLanes slack, out uint sureLanes)
    {
        keys = TLanes.Min(TLanes.Max(keys, _lowestKey), _highestKey);
        var slotsPerKey = _slotsPerUnit;
        if (_takesRoot)
        {
            // √x = x / √x, and √x moves by less than slack / √x.
            slotsPerKey = LaneMath.OverRoot(_minusHalfSlotsPerUnit, keys);
        }

        var position = TLanes.MultiplyAdd(keys, slotsPerKey, _offset);
        var slots = TLanes.Round(position);
        var farthest = TLanes.MultiplyAdd(slack, slotsPerKey, TLanes.Abs(position - slots));
        sureLanes = TLanes.Bits(new(farthest, _sureWithin));
        return slots;
    }
}
