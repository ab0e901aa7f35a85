using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// What a kernel adds in place of 1: the product of the tracks' weights or charges and of their events' weights, as a
/// whole number of its term's unit. The products are in single precision, so the weights are first scaled below 1.
/// </summary>
/// <param name="observable">What is counted.</param>
/// <param name="hasWeights">Whether to apply the weights. Otherwise only the charges are.</param>
internal sealed class Weighing(ObservableSpec observable, bool hasWeights)
{
    private readonly bool _byCharge = observable.Weight == Weight.Charge;
    private readonly double[] _byTerm = [.. observable.Terms.Select(_ => SignOf(observable))];
    private double _perTrack = 1;
    private double _perEvent = 1;

    public bool HasWeights => hasWeights;

    /// <summary>Takes the units of the subsample that is counted next.</summary>
    public void Use(WeightUnits units)
    {
        (_perTrack, _perEvent) = (Math.ScaleB(1, -units.OfTracks), Math.ScaleB(1, -units.OfEvents));
        for (var term = 0; term < _byTerm.Length; term++)
        {
            var exponent = observable.Order * units.OfTracks + units.OfEvents - Math.ILogB(units.OfTerm(term));
            _byTerm[term] = Math.ScaleB(SignOf(observable), exponent);
        }
    }

    /// <summary>A track's scaled weight, alone and times the scaled weight of its event.</summary>
    /// <param name="tracks">Its track set.</param>
    /// <param name="row">One of the distinct rows.</param>
    [MethodImpl(Compile.Inline)]
    public (double Alone, double WithEvent) Of(LinedUpTracks tracks, int row)
    {
        var (ofTrack, ofEvent) = hasWeights ? tracks.Weights![row] : (1, 1);
        var alone = _perTrack * ofTrack * (_byCharge ? tracks.Rows[row].Charge : 1);
        return (alone, alone * (_perEvent * ofEvent));
    }

    /// <summary>
    /// What turns a product of scaled weights into a term's units, if just one of them holds that of its event.
    /// </summary>
    /// <param name="term">The term's place among the observable's.</param>
    /// <param name="ofOtherEvents">The product of the weights of the combination's other events.</param>
    [MethodImpl(Compile.Inline)]
    public double FactorFor(int term, double ofOtherEvents) =>
        hasWeights ? _byTerm[term] * ofOtherEvents : _byTerm[term];

    // A pair adds minus the product of its charges.
    private static double SignOf(ObservableSpec observable) =>
        observable is { Weight: Weight.Charge, Order: 2 } ? -1 : 1;
}
