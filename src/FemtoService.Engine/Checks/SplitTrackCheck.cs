using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Checks;

/// <summary>
/// Looks for K2 above 1 at low Q, which identical bosons cannot reach and split tracks do. All N and slices are
/// summed, in a few wide bins, so that fine binning does not hide it.
/// </summary>
internal sealed class SplitTrackCheck
{
    private const double Sigmas = 3;

    // In GeV. A bin belongs to the first of these that lies above its lower edges.
    private static readonly double[] Limits = [0.02, 0.05, 0.1];

    private readonly Estimation _estimation;
    private readonly Rebinning _wide;
    private readonly double[] _reaches = new double[Limits.Length];
    private readonly RangeAverage _average = new(Term.OfCumulant(2), weightsFluctuate: true);

    private SplitTrackCheck(ObservableSpec observable)
    {
        var boxes = BinBox.All(observable.VariableEdges());
        var targets = new int[boxes.Count];
        foreach (var (bin, box) in boxes.Index())
        {
            var target = Array.FindIndex(Limits, limit => box.Low.Max() < RoundingMargin.Lower(limit));
            targets[bin] = target;
            if (target >= 0)
            {
                _reaches[target] = Math.Max(_reaches[target], box.High.Max());
            }
        }

        _estimation = new(observable, ErrorMethod.Jackknife);
        _wide = new([.. Enumerable.Repeat(targets, observable.SliceCount).SelectMany(same => same)], Limits.Length);
    }

    /// <summary>Null unless the observable holds plain pairs of identical particles in Q or its components.</summary>
    public static SplitTrackCheck? For(ObservableSpec observable, AnalysisSpec spec) =>
        observable is { Order: 2, Variable.UsesQ: true, Partners: null, WaveFunction: null }
        && (observable.Particles ?? spec.Particles).OneCharge is not null ? new(observable) : null;

    public void Add(ObservableCounts subsample)
    {
        var wide = new ObservableCounts([.. subsample.Groups.Select(group => _wide.Apply(group))], Products: null);
        _average.Add(new PreparedSubsample((wide, new Estimator(_estimation.Observable))).Estimate(_estimation.Errors));
    }

    /// <summary>The lowest wide bin that is significantly above 1, and how far it reaches; null if none is.</summary>
    public (double Value, double? Error, double Below)? Finding()
    {
        var spectrum = _average.Spectrum();
        foreach (var (bin, k) in spectrum.Normalized.Index())
        {
            // K's own error grows with K, and would hide a large excess over few mixed pairs.
            if (k is { } value && value - 1 > Sigmas * _average.ErrorAt(bin, 1))
            {
                return (value, spectrum.NormalizedError[bin], _reaches[bin]);
            }
        }

        return null;
    }
}
