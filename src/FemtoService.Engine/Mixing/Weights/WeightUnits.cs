using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing.Weights;

/// <summary>
/// Weights are summed as whole multiples of a unit, so that their order cannot matter. These are an observable's units
/// in one subsample. Each is a power of two, and is given by its exponent.
/// </summary>
/// <param name="OfTracks">Above any track's weight. Dividing by it keeps products within single precision.</param>
/// <param name="OfEvents">The same for an event's weight.</param>
/// <param name="OfSums">The unit of each of the <see cref="WeightedTotals"/>.</param>
/// <param name="IsCoarse">Whether the lightest sibling combinations lose digits, so that the sum can fit.</param>
internal sealed record WeightUnits(int OfTracks, int OfEvents, int[] OfSums, bool IsCoarse)
{
    /// <summary>So large that every weight rounds to 0. That takes as long to count, and cannot overflow.</summary>
    public static WeightUnits ForTrial(ObservableSpec observable) =>
        new(0, 0, [.. Enumerable.Repeat(1000, WeightedTotals.CountFor(observable))], IsCoarse: true);

    public double OfMoment(int moment) => Math.ScaleB(1, OfSums[moment]);

    public double OfTerm(int term) => Math.ScaleB(1, OfSums[WeightedTotals.Moments.Length + term]);
}
