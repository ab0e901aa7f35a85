using FemtoService.Engine.Specs;

namespace FemtoService.Analyses;

/// <summary>Finds the variations whose shifts would not mean what they seem to.</summary>
internal static class VariationWarnings
{
    /// <param name="spec">With its defaults filled in.</param>
    public static IEnumerable<string> Of(AnalysisRequest spec)
    {
        var varied = (spec.Variations ?? []).Select(each => (each.Name, Spec: spec.With(each))).ToList();
        string Names(Func<AnalysisSpec, bool> applies) =>
            string.Join(", ", varied.Where(each => applies(each.Spec)).Select(each => $"'{each.Name}'"));

        bool ChangesN(AnalysisSpec other) =>
            other.Acceptance != spec.Acceptance || other.Multiplicity != spec.Multiplicity;

        if (Names(ChangesN) is not "" and var ofN)
        {
            yield return $"Variations that change what N counts ({ofN}) put other events into a range of N. Its shifts "
                + "then include the dependence on N, and Barlow's test does not hold. To keep N, vary particles.";
        }

        foreach (var (index, own) in spec.Observables.Index())
        {
            bool Misses(AnalysisSpec other) => other.Particles != spec.Particles
                && ((own.Particles is not null && own.Particles == other.Observables[index].Particles)
                    || (own.Partners is not null && own.Partners == other.Observables[index].Partners));

            if (Names(Misses) is not "" and var missing)
            {
                yield return $"'{own.Name}': Variations of the analysis's particles ({missing}) do not reach this "
                    + "observable's own particles or partners, so its systematic errors may be too small. Change those "
                    + "too, under observables.";
            }
        }
    }
}
