using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// Of three axes, the bins that the usual projections sum over: those in the lowest fifth of two axes. They are a tenth
/// of all. Their counts are stored apart, so which bins they are must not change.
/// </summary>
internal static class NearAxes
{
    /// <summary>The same counts with all other bins empty, and without product counters.</summary>
    public static ObservableCounts Keep(ObservableSpec observable, ObservableCounts counts)
    {
        var bins = Array.ConvertAll(observable.VariableEdges(), edges => edges.Length - 1);
        var targets = new int[observable.Bins];
        for (var bin = 0; bin < targets.Length; bin++)
        {
            var lowAxes = 0;
            for (int axis = bins.Length - 1, rest = bin; axis >= 0; rest /= bins[axis--])
            {
                lowAxes += rest % bins[axis] < LowestFifth(bins[axis]) ? 1 : 0;
            }

            targets[bin] = lowAxes >= 2 ? bin : -1;
        }

        var kept = new Rebinning(targets, targets.Length);
        return new ObservableCounts([.. counts.Groups.Select(kept.Apply)], Products: null);
    }

    /// <summary>Whether a choice of bins needs no others.</summary>
    public static bool Suffice(ObservableSpec observable, BinChoice choice) => choice.Projection is { } shown
        && observable.VariableEdges().Where((_, axis) => axis != (int)shown)
            .Zip(new Rebinning(observable, choice).Within, (edges, end) => end <= edges[LowestFifth(edges.Length - 1)])
            .All(isNear => isNear);

    private static int LowestFifth(int bins) => Math.Max(1, bins / 5);
}
