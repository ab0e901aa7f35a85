using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>
/// What a user should know about the tracks that each observable selects. These also hold for a plan that was made
/// from only a part of the events.
/// </summary>
internal static class SelectionWarnings
{
    private const string EveryBinIsZero = "so every bin is 0.";

    public static IEnumerable<string> Of(SubsamplePlan plan, AnalysisSpec spec, EventSelector selector) =>
    [
        .. ForObservables(plan, spec.WithConjugates(), selector),
        .. ForDominantEvents(plan, spec.WithConjugates()),
        .. WeightWarnings.OfSpec(spec),
    ];

    /// <summary>Whether a warning from here says why an observable has no counts.</summary>
    public static bool ExplainsEmpty(string warning, ObservableSpec observable) =>
        warning.Contains(Listing.Of([observable])) && warning.Contains(EveryBinIsZero);

    private static IEnumerable<string> ForObservables(SubsamplePlan plan, AnalysisSpec spec, EventSelector selector)
    {
        const string Compare = "Check that the events hold the selected species, and that the cuts leave some.";
        var sets = new TrackSets(spec);
        bool IsEmpty(int? set) => set is { } index && plan.Subsamples.All(s => s.Sums[index].First == 0);
        bool PairsOneSpecies(ObservableSpec observable) =>
            observable is { Order: > 2 } or { Order: 2, Partners: null };
        bool HasNoPair(ObservableSpec observable) =>
            plan.Subsamples.All(subsample => subsample.Sums[sets.ParticlesOf(observable)].Second == 0);

        (Func<ObservableSpec, bool> Applies, string Doubt)[] checks =
        [
            (o => PairsOneSpecies(o) && HasNoPair(o),
                $"No event has two selected particles, {EveryBinIsZero} {Compare}"),
            (o => (!PairsOneSpecies(o) && IsEmpty(sets.ParticlesOf(o))) || IsEmpty(sets.PartnersOf(o)),
                $"A selection holds no track, {EveryBinIsZero} {Compare}"),
            (o => PairsOneSpecies(o) && o.Variable.UsesQ && selector.MixesMasses(sets.ParticlesOf(o)),
                "The selected particles have different masses. For such pairs Q² can be negative, and is then counted "
                + "at Q = 0. Select one species, give the second as 'partners', or give them one mass."),
            (o => PairsOneSpecies(o) && o.Variable.UsesQ && selector.MixesCharges(sets.ParticlesOf(o)),
                "The selected particles have both charges, or include antiparticles, so like-sign and unlike-sign "
                + "pairs are counted together. That halves a Bose-Einstein peak, and so lambda. For like-sign pairs, "
                + "select one charge, as with species: [pi+], and add the other with addConjugate: true. For "
                + "unlike-sign pairs, give the second as 'partners'."),
            (o => o is { HasCumulant: true, Role: HistogramRole.Declared }
                && spec.Conditioning == Conditioning.MultiplicityAndCount
                    && (o.Particles ?? spec.Particles) != spec.Particles,
                "This observable selects its own particles, but the count n that is held fixed is that of the "
                + "analysis's particles. To fix the number of its own, select them for the whole analysis."),
            (o => o.AddConjugate && IsOwnConjugate(o.Particles ?? spec.Particles, o.Partners, o.Order),
                "These combinations are their own conjugates, so addConjugate counts each twice. That doubles the "
                + "densities and siblingCounts, and gains nothing. Leave it out."),
            (o => o.WaveFunction == WaveFunction.Coulomb
                && (o.Particles ?? spec.Particles).InteractsStronglyWith(o.Partners),
                "The weights have only the Coulomb force. These two hadrons also interact strongly, which changes "
                + "their measured correlation considerably."),
            (o => o.Order == 3 && spec.Mixing.Scheme == MixingScheme.Buffer,
                "With a buffer, the errors of triplets are too small, because the paper's formula neglects the noise "
                + "of finite mixing. Set mixing.scheme to ring for jackknife errors, or raise mixing.depth "
                + "toward 100."),
        ];
        return
            from check in checks
            let names = Listing.Of(spec.Observables.Where(check.Applies))
            where names != ""
            select $"{names}: {check.Doubt}";
    }

    private static bool IsOwnConjugate(SelectionSpec particles, SelectionSpec? partners, int order) =>
        (particles.Conjugate().HasSpeciesOf(particles) && partners?.Conjugate().HasSpeciesOf(partners) != false)
        || (order == 2 && partners?.Conjugate().HasSpeciesOf(particles) == true
            && partners with { Species = null } == particles with { Species = null });

    private static IEnumerable<string> ForDominantEvents(SubsamplePlan plan, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        DominantEvents? Find(ObservableSpec observable) =>
            DominantEvents.Find(plan, sets.ParticlesOf(observable), observable.Order)
            ?? (sets.PartnersOf(observable) is { } set ? DominantEvents.Find(plan, set, observable.Order) : null);

        var all = spec.Observables.Where(observable => observable.Order > 1)
            .Select(observable => (Observable: observable, Found: Find(observable)))
            .Where(each => each.Found is not null);
        foreach (var same in all.GroupBy(each => each.Found!.Multiplicities))
        {
            var (range, events, largest, share) = same.First().Found!;
            var who = Plural.Agree(
                events, $"[One event, with|{events} events, with up to] {largest} selected particles, [holds|hold]");
            var what = same.First().Observable.Order switch { 2 => "pairs", 3 => "triplets", _ => "quadruplets" };
            yield return $"{Listing.Of(same.Select(each => each.Observable))}: {who} {Math.Floor(100 * share)}% of the "
                + $"{what} at N = {range}. K and its errors are "
                + "then wrong for any range that includes those N. Look for tracks of many collisions under one event "
                + "number. To leave such events out, declare a class of N that ends below them, and read only that "
                + "class.";
        }
    }
}
