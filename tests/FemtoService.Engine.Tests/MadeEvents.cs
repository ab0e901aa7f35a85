using FemtoService.Engine.Events;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Tests;

/// <summary>A track as the brute-force loop sees it: with its weight, and with the number and weight of its event.</summary>
internal sealed record Particle(Track Track, double Weight, int Event, double EventWeight, EmissionPoint Point = default);

/// <summary>Events given track by track: each is its particles, then its partners if there is a second species.</summary>
internal static class MadeEvents
{
    /// <summary>Gives the tracks and events weights of either sign, with so few digits that every product of them is exact.</summary>
    public static SelectedEvent[] WithWeights(Track[][][] events)
    {
        var (random, selected) = (new Random(events.Length), Select(events, hasWeights: true));
        foreach (var each in selected)
        {
            each.Weight = random.GetItems([0.5, 1, 3, -1], 1)[0];
            for (var set = 0; set < each.Sets; set++)
            {
                random.GetItems([0.25, 0.5, 1, 1.5, 2, 3, -1, 0], each.WeightsOf(set));
            }
        }

        return selected;
    }

    public static Action<SelectedEvent> Reader(Track[][][] events, long next) => CountedSample.Reader(Select(events), next);

    public static SelectedEvent[] Select(Track[][][] events, bool hasWeights = false) => Array.ConvertAll(events, sets =>
    {
        var selected = new SelectedEvent(sets.Length, hasWeights);
        foreach (var (set, tracks) in sets.Index())
        {
            tracks.CopyTo(selected.Resize(set, tracks.Length));
        }

        return selected;
    });

    public static Particle[][] Particles(SelectedEvent selected, int number) =>
    [
        .. Enumerable.Range(0, selected.Sets).Select(set =>
            selected[set].ToArray().Select((track, index) => new Particle(
                track, selected.WeightsOf(set)[index], number, selected.Weight, selected.HasPoints(set) ? selected.PointsOf(set)[index] : default)).ToArray()),
    ];
}
