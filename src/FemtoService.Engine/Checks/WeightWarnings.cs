using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>What a user should know about the weights that an analysis applies, or does not.</summary>
internal static class WeightWarnings
{
    private const double FewEvents = 5;

    public static IEnumerable<string> OfSpec(AnalysisSpec spec)
    {
        var without = spec.Observables.Where(observable => spec.Particles.HasWeights
            && (observable.Particles is { HasWeights: false } || observable.Partners is { HasWeights: false }));
        if (Listing.Of(without) is not "" and var names)
        {
            yield return $"{names}: This observable selects particles or partners of its own, which have no weights, "
                + "though the analysis's particles do. To weight them, give them a trackWeight or an efficiency too.";
        }
    }

    /// <summary>Why the events cannot be averaged; null if they can.</summary>
    public static string? NoAverage(SampleOutline outline) => outline.Weights.Cancel
        ? "The weights of the analyzed events sum to 0, so nothing can be normalized. Check the column in eventWeight."
        : null;

    public static IEnumerable<string> Of(SampleOutline outline, AnalysisSpec spec)
    {
        var weak = outline.Subsamples.FindAll(each => each.Weights.EffectiveEvents < FewEvents);
        if (spec.EventWeight is not null && weak.Count > 0)
        {
            yield return $"At {Listing.Of(weak.Select(subsample => subsample.Multiplicities))}, the events' weights "
                + $"differ so much, or cancel so nearly, that a subsample is worth fewer than {FewEvents} events. "
                + "The results and errors of any range that includes those N may be far off. Raise mixing.minEvents, "
                + "or pool the highest N with mixing.tailFrom.";
        }
    }
}
