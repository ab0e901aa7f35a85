using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Checks;

/// <summary>Finds close-pair cuts that cannot do their job, as happens with a number in the wrong unit.</summary>
internal sealed class PairCutCheck(AnalysisSpec spec)
{
    private const double MostCurledShare = 0.25;
    private const double StrongestField = 10;

    // Each is far below what any tracker resolves.
    private const double LeastGeV = 1e-4;
    private const double LeastDegrees = 0.05;
    private const double LeastHalfAxis = 2e-4;

    private readonly int[] _sets = PairedSets(spec);

    // A track of unit charge with a lower pT curls up before it reaches any radius.
    private readonly double _leastPt =
        spec.PairCuts.Ellipse is { } cut ? TrackBearings.Bending * Math.Abs(cut.Field) * cut.Radii.Min() : 0;

    private long _tracks;
    private long _curled;

    /// <summary>Takes the events with their tracks, all or a sample.</summary>
    public void Add(SelectedEvent selected)
    {
        foreach (var set in _leastPt > 0 ? _sets : [])
        {
            foreach (ref readonly var track in selected[set])
            {
                _curled += track.Momentum.Spatial.Pt < _leastPt * Math.Abs(track.Charge) ? 1 : 0;
            }

            _tracks += selected[set].Length;
        }
    }

    public IEnumerable<string> Warnings()
    {
        const string OnlyCopies = "so it rejects at most exact copies of a track.";
        var cuts = spec.PairCuts;
        if (!cuts.IsEmpty && _sets is [])
        {
            yield return "pairCuts rejects nothing, since no observable has pairs or triplets. Add one, or remove it.";
        }

        if (cuts.MinQ < LeastGeV)
        {
            yield return $"pairCuts.minQ is {cuts.MinQ} GeV, {OnlyCopies} A usual value is 0.01.";
        }

        if (cuts.OpeningAngle is { Degrees: < LeastDegrees } or { DeltaPt: < LeastGeV })
        {
            yield return $"pairCuts.openingAngle is too narrow, {OnlyCopies} Give its angle in degrees, not radians, "
                + "and deltaPt in GeV. Usual values are 0.5 and 0.04.";
        }

        if (cuts.Ellipse is { DeltaEta: < LeastHalfAxis } or { DeltaPhiRadians: < LeastHalfAxis })
        {
            yield return $"pairCuts.ellipse is too narrow, {OnlyCopies} Usual half-axes are 0.02 and 0.045.";
        }

        if (cuts.Ellipse is { } ellipse
            && (_curled > MostCurledShare * _tracks || Math.Abs(ellipse.Field) > StrongestField))
        {
            var share = _tracks > 0 ? $", which is {100.0 * _curled / _tracks:0}% of them" : "";
            yield return $"pairCuts.ellipse cannot reject any pair of the tracks below pT = {_leastPt:G3} GeV{share}: "
                + $"in a field of {ellipse.Field} T, they curl up before its smallest radius, {ellipse.Radii.Min()} m. "
                + "Give the field in T (5 kG is 0.5 T) and the radii in m, or add a smaller radius.";
        }
    }

    private static int[] PairedSets(AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        return
        [
            .. spec.Observables.Where(observable => observable.Order > 1)
                .SelectMany(observable => new[] { sets.ParticlesOf(observable), sets.PartnersOf(observable) })
                .OfType<int>().Distinct(),
        ];
    }
}
