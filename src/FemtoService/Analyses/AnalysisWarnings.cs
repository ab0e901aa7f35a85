using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>What a user should know before trusting an analysis that succeeds.</summary>
internal static class AnalysisWarnings
{
    public static IEnumerable<string> ForPlan(
        SubsamplePlan plan, AnalysisSpec spec, EventSelector selector, IReadOnlyList<DatasetRow> datasets)
    {
        if (plan.EventsLeftOut > 0)
        {
            yield return $"Events left out, as their N is too rare to fill a subsample of {spec.Mixing.MinEvents}: "
                + $"{plan.EventsLeftOut}.";
        }

        var pooled = plan.Subsamples.Where(s => s.Range.Min < s.Range.Max).Sum(s => s.Counts.Events);
        if (2 * pooled > plan.EventsAnalyzed)
        {
            yield return $"{pooled} of the {plan.EventsAnalyzed} events are in subsamples that pool several N, so "
                + "the results are not at strictly fixed multiplicity. The subsamples route lists the pools.";
        }

        if (plan.Subsamples.All(s => s.Counts.Sums.Second == 0))
        {
            yield return "No event has two selected particles, so every cumulant is 0. Compare 'particles' and the "
                + "cuts with the species that the datasets hold.";
        }
        else if (plan.Subsamples is [{ Range.Max: 0 }])
        {
            yield return "Every analyzed event has N = 0. Compare 'multiplicity' with the datasets' species.";
        }

        if (selector.MixesMasses)
        {
            yield return "The selected particles have different masses. For such pairs Q² can be negative, and is then "
                + "counted at Q = 0. Select one species, or give them one mass with particles.mass.";
        }

        if (datasets.DistinctBy(dataset => dataset.Sha256).Count() < datasets.Count)
        {
            yield return "Two of the datasets have the same content. Repeated events distort the mixed reference, and "
                + "make the errors too small.";
        }
    }

    public static string NoReference(string observable, IEnumerable<MultiplicityRange> subsamples) =>
        $"For '{observable}', the particles are too rare to give mixed combinations at "
        + $"{string.Join(", ", subsamples)}. Those events keep their weight, but contribute 0. "
        + "A higher mixing.depth or mixing.minEvents may help.";
}
