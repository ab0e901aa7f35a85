using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// Estimates the share of an observable's quadruplets that the kernel must try, since no distant pair or triplet rules
/// them out. The number of quadruplets alone says little of the time: a narrow axis leaves a millionth of them.
/// </summary>
internal sealed class QuadrupletPruning
{
    private const int Draws = 100_000;

    private readonly TrackSets _sets;
    private readonly Dictionary<int, EvenSample<FourMomentum>> _bySet;

    public QuadrupletPruning(AnalysisSpec spec)
    {
        _sets = new(spec);
        _bySet = spec.Observables.Where(Applies).Select(_sets.ParticlesOf).Distinct()
            .ToDictionary(set => set, _ => new EvenSample<FourMomentum>());
    }

    /// <summary>If so, events must be given to <see cref="Add"/> with their tracks.</summary>
    public bool NeedsTracks => _bySet.Count > 0;

    public static bool Applies(ObservableSpec observable) => observable.Variable is GhpAverage4 or GhpMax4;

    public void Add(SelectedEvent selected)
    {
        foreach (var (set, sample) in _bySet)
        {
            foreach (var track in selected[set])
            {
                sample.Offer(track.Momentum);
            }
        }
    }

    /// <summary>The same events always give the same share.</summary>
    public double ShareTried(ObservableSpec observable)
    {
        var tracks = _bySet[_sets.ParticlesOf(observable)].Items;
        var isOfMax = observable.Variable is GhpMax4;
        var limit = Math.Pow(observable.VariableEdges()[0][^1], 2) * (isOfMax ? 1 : 6);
        var random = new Random(1);
        var tried = 0;
        for (var draw = 0; draw < Draws && tracks.Count > 0; draw++)
        {
            FourMomentum Next() => tracks[random.Next(tracks.Count)];
            var (a, b, c, d) = (Next(), Next(), Next(), Next());
            double[] squares = [Kinematics.QSquared(a, b), Kinematics.QSquared(b, c), Kinematics.QSquared(a, c)];
            tried += (isOfMax ? squares.Max() : squares.Sum()) < limit && Kinematics.QSquared(a, d) < limit ? 1 : 0;
        }

        return (tried + 1.0) / (Draws + 1);
    }
}
