using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>
/// Divides an axis of unequal bins into fine equal steps, and gives each step a position among the slots. Across a step
/// the position rises by half a slot, and it lies midway between two slots exactly at their edge.
/// </summary>
/// <param name="Steps">The steps, as bins.</param>
/// <param name="Positions">At the middle of each slot of the steps; NaN beside a bin that is too narrow.</param>
/// <param name="Margin">How far rounding can move a position, in slots, apart from the slack.</param>
internal sealed record SlotTable(EqualEdges Steps, float[] Positions, double Margin)
{
    public const float SlotsPerStep = 0.5f;

    // More would not fit the nearest cache.
    private const int MostSteps = 8192;

    // A position is sure up to a slot from an edge, so no other edge may be that near.
    private const double NarrowestBin = 1 / SlotsPerStep;

    /// <summary>Null where too many keys would lie beside narrow bins, and so be in doubt.</summary>
    public static SlotTable? Of(KeyEdges edges)
    {
        var places = edges.Places();
        var range = places[^1] - places[0];
        var narrowest = places.Zip(places.Skip(1), (low, high) => high - low).Min();
        var steps = (int)Math.Min(Math.Ceiling(1.01 * NarrowestBin * range / narrowest), MostSteps);
        var isOpenBelow = double.IsNegativeInfinity(edges.Thresholds[0]);
        double KeyAt(double place) => edges.AreSquares ? place * place : place;
        double[] keys = [.. Enumerable.Range(0, steps + 1).Select(step => KeyAt(places[0] + range * step / steps))];
        keys[0] = edges.Thresholds[0];
        if (EqualEdges.Of(edges with { Thresholds = keys }) is not { } equal)
        {
            return null;
        }

        var onSteps = Array.ConvertAll(places, place => (place - equal.First) / equal.Width + 0.5);
        float[] positions = [.. Enumerable.Range(0, steps + 2).Select(step => PositionAt(step, onSteps, isOpenBelow))];
        var narrowBins = onSteps.Zip(onSteps.Skip(1)).Count(bin => bin.Second - bin.First < NarrowestBin);
        return positions.Count(float.IsNaN) <= steps / 50 && narrowBins <= edges.Bins / 2
            ? new(equal, positions, SlotsPerStep * equal.Margin + 4 * Precision.Rounding * (edges.Bins + 2))
            : null;
    }

    private static float PositionAt(int step, double[] edges, bool isOpenBelow)
    {
        var slot = Array.BinarySearch(edges, step) is var found && found < 0 ? ~found : found + 1;
        var isLowerNearer = slot == edges.Length || (slot > 0 && step - edges[slot - 1] < edges[slot] - step);
        var nearest = isLowerNearer ? slot - 1 : slot;
        var distance = step - edges[nearest];
        var isClear = (nearest == 0 || edges[nearest] - edges[nearest - 1] >= NarrowestBin)
            && (nearest == edges.Length - 1 || edges[nearest + 1] - edges[nearest] >= NarrowestBin);
        return Math.Abs(distance) >= NarrowestBin / 2 ? slot
            : !isClear ? float.NaN
            : nearest == 0 && isOpenBelow ? 1
            : (float)(nearest + 0.5 + SlotsPerStep * distance);
    }
}
