using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>What a user should know about the division of the events into subsamples.</summary>
internal static class PlanWarnings
{
    private const int FewEvents = 10;

    public static IEnumerable<string> Of(SubsamplePlan plan, AnalysisSpec spec) =>
        [.. ForLeftOut(plan, spec), .. ForPools(plan, spec)];

    /// <summary>Why there is nothing to analyze; null if there is something.</summary>
    public static string? NoSubsample(SubsamplePlan plan, AnalysisSpec spec) =>
        plan is { Subsamples: [], EventsLeftOut: 0 } && spec.EventCuts is { Count: > 0 }
            ? "No event passes eventCuts. Hold them against the ranges of the dataset's columns."
            : NoSubsample(plan, spec.Mixing);

    private static string? NoSubsample(SubsamplePlan plan, MixingSpec mixing) => plan switch
    {
        { Subsamples.Count: > 0 } => null,
        { EventsInNoClass: > 0 } when plan.EventsInNoClass == plan.EventsLeftOut && HasColumns(mixing) =>
            $"No event has a {ClassValues(mixing)} within the classes of mixing. Hold the classes against the ranges "
            + "of the dataset's columns.",
        { EventsInNoClass: > 0 } when plan.EventsInNoClass == plan.EventsLeftOut =>
            "No event has a vertex z within the classes of mixing.vertexZ, which are in cm. Check that the events "
            + "have a vertex z, and that the classes cover it.",
        { Unfilled.Count: > 0 } =>
            $"No subsample has more events than mixing.bufferSize ({mixing.BufferSize}); the largest has "
            + $"{plan.Unfilled.Max(subsample => subsample.Events)}. Add events, lower mixing.bufferSize, raise "
            + "mixing.minEvents above it, or set mixing.scheme to ring.",
        _ => $"There are too few events to mix. No subsample reaches mixing.minEvents ({mixing.MinEvents}), with "
            + $"{Plural.Of(plan.EventsLeftOut, "[event|events]")} in all. Add events, lower mixing.minEvents (to 10 at "
            + "the least), or declare fewer classes"
            + $"{(mixing.ClassAxes is [] ? "" : $" of N or of {ClassValues(mixing, "or")}")}.",
    };

    private static bool HasColumns(MixingSpec mixing) => mixing.Columns is { Count: > 0 };

    private static string ClassValues(MixingSpec mixing, string joint = "and") => string.Join(
        $" {joint} ", mixing.ClassAxes.Select(axis => axis.Column == EventColumn.VertexZ ? "vertex z" : axis.Column));

    private static IEnumerable<string> ForLeftOut(SubsamplePlan plan, AnalysisSpec spec)
    {
        var mixing = spec.Mixing;
        var unfilled = plan.Unfilled.Sum(subsample => subsample.Events);
        var tooRare = plan.EventsLeftOut - unfilled - plan.EventsFillingBuffers - plan.EventsInNoClass;
        string LeftOut(long events, string reason) => Plural.Of(
            events, $"of {plan.EventsAnalyzed + plan.EventsLeftOut:N0} events [was|were] left out because {reason}");

        if (plan.EventsInNoClass > 0)
        {
            yield return LeftOut(
                plan.EventsInNoClass,
                $"[its|their] {ClassValues(mixing, "or")} is unknown, or outside the classes of "
                    + $"mixing{(HasColumns(mixing) ? "" : ".vertexZ")}.");
        }

        if (tooRare > 0)
        {
            var what = spec.Conditioning == Conditioning.MultiplicityAndCount ? " N or count n" : "";
            var where = mixing.ClassAxes is [] ? ""
                : $" within [its|their] {(HasColumns(mixing) ? "mixing" : "vertex")} class";
            yield return LeftOut(
                tooRare,
                $"[its|their] multiplicity{what} is too rare to mix{where}: fewer than {mixing.MinEvents} events have "
                + "it. To keep more, lower mixing.minEvents, or pool the highest N with mixing.tailFrom.");
        }

        if (unfilled > 0)
        {
            yield return LeftOut(
                unfilled,
                $"there are too few at {Listing.Of(plan.Unfilled.Select(subsample => subsample.Multiplicities))} to "
                + $"fill the buffer of {mixing.BufferSize}. To pool such N, raise mixing.minEvents above "
                + "mixing.bufferSize, or set mixing.tailFrom.");
        }

        if (plan.EventsFillingBuffers > 0)
        {
            yield return LeftOut(
                plan.EventsFillingBuffers,
                $"the first {mixing.BufferSize} of each subsample only fill its buffer. Ring mixing would keep them.");
        }
    }

    private static IEnumerable<string> ForPools(SubsamplePlan plan, AnalysisSpec spec)
    {
        var pools = plan.Subsamples.Where(each => each.Multiplicities.Min < each.Multiplicities.Max).ToList();
        var pooled = pools.Sum(subsample => subsample.Events - spec.Mixing.LeadIn);
        if (spec.Mixing.Scheme == MixingScheme.None)
        {
            if (plan.EventsAnalyzed < FewEvents)
            {
                yield return plan.EventsAnalyzed == 1
                    ? "Errors come from the differences between events, so a single event gives none, and no fit."
                    : $"The errors come from the differences between only {plan.EventsAnalyzed} events, and so are "
                        + "themselves uncertain. Add events before quoting them.";
            }
        }
        else if (spec.Conditioning == Conditioning.Class)
        {
            yield return "Events of different N within a class were mixed with each other, so the results include "
                + "multiplicity-mixing correlations. For internal cumulants, set conditioning to multiplicity.";
        }
        else if (2 * pooled > plan.EventsAnalyzed)
        {
            yield return $"{pooled:N0} of the {plan.EventsAnalyzed:N0} events were mixed with events of other N, "
                + "so the results are not at strictly fixed multiplicity. These were pooled: "
                + $"{Listing.Of(pools.Select(pool => pool.Multiplicities))}. More events, a lower mixing.minEvents or "
                + "a higher mixing.tailFrom would keep more N apart.";
        }

        if (plan.Subsamples.All(subsample => subsample.Multiplicities.Max == 0))
        {
            yield return "Every analyzed event has N = 0. Check that the events hold the species in "
                + "multiplicity.species, and that the cuts leave some.";
        }
    }
}
