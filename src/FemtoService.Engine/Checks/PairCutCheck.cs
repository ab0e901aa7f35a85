using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Checks;

/// <summary>Finds close-pair cuts that cannot do their job, as happens with a number in the wrong unit.</summary>
internal sealed class PairCutCheck(AnalysisSpec spec)
{
    private const string OnlyCopies = "so it rejects at most exact copies of a track.";

    private const double MostCurledShare = 0.25;
    private const double StrongestField = 10;

    // Each is far below what any tracker resolves.
    private const double LeastGeV = 1e-4;
    private const double LeastDegrees = 0.05;
    private const double LeastHalfWidth = 2e-4;

    private readonly int[] _sets = PairedSets(spec);
    private readonly DetectorCutCheck[] _inDetector =
        Array.ConvertAll(spec.PairCuts.InDetector, cut => new DetectorCutCheck(cut));

    /// <summary>Takes the events with their tracks, all or a sample.</summary>
    public void Add(SelectedEvent selected)
    {
        foreach (var check in _inDetector)
        {
            foreach (var set in _sets)
            {
                check.Add(selected[set]);
            }
        }
    }

    public IEnumerable<string> Warnings()
    {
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

        foreach (var warning in _inDetector.SelectMany(check => check.Warnings()))
        {
            yield return warning;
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

    private sealed class DetectorCutCheck(DetectorCut cut)
    {
        // A track of unit charge with a lower pT curls up before it reaches any radius.
        private readonly double _leastPt = TrackPaths.Bending * Math.Abs(cut.Field) * cut.Radii.Min();

        private long _tracks;
        private long _curled;

        public void Add(ReadOnlySpan<Track> tracks)
        {
            foreach (ref readonly var track in tracks)
            {
                _curled += track.Momentum.Spatial.Pt < _leastPt * Math.Abs(track.Charge) ? 1 : 0;
            }

            _tracks += tracks.Length;
        }

        public IEnumerable<string> Warnings()
        {
            if (cut is { DeltaEta: < LeastHalfWidth } or { DeltaPhiRadians: < LeastHalfWidth })
            {
                yield return $"pairCuts.{cut.Name} is too narrow, {OnlyCopies} Usual half-widths are 0.02 and 0.045.";
            }

            if (_curled > MostCurledShare * _tracks || Math.Abs(cut.Field) > StrongestField)
            {
                var share = _tracks > 0 ? $", which is {100.0 * _curled / _tracks:0}% of them" : "";
                yield return $"pairCuts.{cut.Name} cannot reject any pair of the tracks below pT = {_leastPt:G3} "
                    + $"GeV{share}: in a field of {cut.Field} T, they curl up before its smallest radius, "
                    + $"{cut.Radii.Min()} m. Give the field in T (5 kG is 0.5 T) and the radii in m, or add a smaller "
                    + "radius.";
            }
        }
    }
}
