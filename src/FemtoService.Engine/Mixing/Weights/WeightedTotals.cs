using System.Runtime.CompilerServices;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using MathNet.Numerics;

namespace FemtoService.Engine.Mixing.Weights;

/// <summary>
/// What an event adds to an observable's weighted moments, and then to the total of each of its terms. These follow
/// from a row of numbers for each event around it: its weight times the sums of products of its tracks' weights.
/// </summary>
internal sealed class WeightedTotals
{
    /// <summary>A row has a number for 0 to 4 particles without a partner, the same with one, and then a 1.</summary>
    public const int RowLength = 2 * Choices + 1;

    private const int Choices = 5;

    private readonly bool _byCharge;
    private readonly bool _hasPartners;
    private readonly Product[][] _bySum;

    public WeightedTotals(ObservableSpec observable, int lags)
    {
        _byCharge = observable.Weight == Weight.Charge;
        _hasPartners = observable.Partners is not null;
        Lags = lags;
        var shapes = TermShape.Whole(observable, lags).ToLookup(shape => shape.TermIndex, Product.Of);
        _bySum = [.. Moments.Select(OfMoment), .. observable.Terms.Select((_, term) => shapes[term].ToArray())];
    }

    /// <summary>The particles and partners in the ordered sets whose weights each moment sums.</summary>
    public static (int Particles, int Partners)[] Moments { get; } = [(0, 0), (1, 0), (2, 0), (3, 0), (0, 1), (1, 1)];

    public int Lags { get; }

    public static int CountFor(ObservableSpec observable) => Moments.Length + observable.Terms.Count;

    /// <summary>Writes an event's row.</summary>
    /// <param name="selected">The event.</param>
    /// <param name="sets">The track sets of the particles, and of the partners or else the particles again.</param>
    /// <param name="areAbsolute">Whether to take every weight without its sign, for a bound on the sums.</param>
    /// <param name="row">Receives the numbers.</param>
    [MethodImpl(Compile.Hot)]
    public void Describe(SelectedEvent selected, (int Particles, int Partners) sets, bool areAbsolute, Span<double> row)
    {
        var weight = areAbsolute ? Math.Abs(selected.Weight) : selected.Weight;
        var (one, two, three, four) = SumsOfProducts(selected, sets.Particles, areAbsolute);
        var partners = _hasPartners ? SumsOfProducts(selected, sets.Partners, areAbsolute).One : one;
        ReadOnlySpan<double> ofParticles = [1, one, two, three, four];
        for (var particles = 0; particles < Choices; particles++)
        {
            row[particles] = weight * ofParticles[particles];
            row[Choices + particles] = row[particles] * partners;
        }

        row[RowLength - 1] = 1;
    }

    /// <summary>What one event adds to a sum.</summary>
    /// <param name="sum">The place of a moment, or of a term after the moments.</param>
    /// <param name="rows">Those of consecutive events, with all lags on both sides of that one.</param>
    /// <param name="index">The place of its own row.</param>
    [MethodImpl(Compile.Hot)]
    public double Of(int sum, ReadOnlySpan<double> rows, int index)
    {
        var own = index * RowLength;
        double total = 0;
        foreach (var (times, a, b, c, d) in _bySum[sum])
        {
            total += times * (rows[own + a] * rows[own + b]) * (rows[own + c] * rows[own + d]);
        }

        return total;
    }

    private static Product[] OfMoment((int Particles, int Partners) moment)
    {
        var orderings = (int)SpecialFunctions.Factorial(moment.Particles);
        return [Product.Of(new(0, [new(false, 0, moment.Particles), new(true, 0, moment.Partners)], orderings))];
    }

    /// <summary>Over all unordered sets of one to four tracks.</summary>
    [MethodImpl(Compile.Inline)]
    private (double One, double, double, double) SumsOfProducts(SelectedEvent selected, int set, bool areAbsolute)
    {
        double one = 0, two = 0, three = 0, four = 0;
        var weights = selected.WeightsOf(set);
        for (var track = 0; track < weights.Length; track++)
        {
            // Charges multiply what goes into the bins, but not into the total. A bound must hold for both.
            var charge = _byCharge ? Math.Max(1, Math.Abs((int)selected[set][track].Charge)) : 1;
            var weight = areAbsolute ? Math.Abs(weights[track]) * charge : weights[track];
            four += three * weight;
            three += two * weight;
            two += one * weight;
            one += weight;
        }

        return (one, two, three, four);
    }

    /// <summary>A multiple of the product of four numbers, given by their distances from the event's own row.</summary>
    private readonly record struct Product(double Times, int A, int B, int C, int D)
    {
        public static Product Of(TermShape shape)
        {
            var ofEvents = shape.Parts.GroupBy(part => part.Offset, (offset, parts) =>
                offset * RowLength + parts.Sum(part => part.ArePartners ? Choices * part.Tracks : part.Tracks));
            int[] places = [.. ofEvents, .. Enumerable.Repeat(RowLength - 1, 3)];
            return new(shape.Times, places[0], places[1], places[2], places[3]);
        }
    }
}
