using FemtoService.Engine.Checks;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Analyses;

/// <summary>What a user should know before trusting an analysis that succeeds.</summary>
internal static class AnalysisWarnings
{
    private const int MostListed = 20;
    private const string EveryBinIsZero = "so every bin is 0.";

    public static IEnumerable<string> ForPlan(SubsamplePlan plan, AnalysisSpec spec, EventSelector selector) =>
        [.. ForLeftOut(plan, spec), .. ForPools(plan, spec), .. ForSelection(plan, spec, selector)];

    /// <summary>Those that also hold for a plan made from a part of the events.</summary>
    public static IEnumerable<string> ForSelection(SubsamplePlan plan, AnalysisSpec spec, EventSelector selector) =>
        [.. ForObservables(plan, spec, selector), .. ForDominantEvents(plan, spec)];

    /// <summary>For observables that counted nothing, unless planning has already said why.</summary>
    public static IEnumerable<string> ForEmpty(IEnumerable<ObservableSpec> empty, IReadOnlyList<string> earlier) =>
        from observable in empty
        let name = $"'{observable.Name}'"
        where !earlier.Any(warning => warning.Contains(name) && warning.Contains(EveryBinIsZero))
        select $"{name}: Every bin is empty. Check that its axes and slices cover the data, with momenta in GeV, and "
            + "that the selections and pairCuts leave any combinations.";

    /// <summary>Why there is nothing to analyze; null if there is something.</summary>
    public static string? NoSubsample(SubsamplePlan plan, MixingSpec mixing) => plan switch
    {
        { Subsamples.Count: > 0 } => null,
        { EventsInNoClass: > 0 } when plan.EventsInNoClass == plan.EventsLeftOut =>
            "No event has a vertex z within mixing.vertexZ. Compare the classes, which are in cm, with each dataset's "
            + "vertexZ; where that is null, its files give none.",
        { Unfilled.Count: > 0 } =>
            $"No subsample has more events than mixing.bufferSize ({mixing.BufferSize}); the largest has "
            + $"{plan.Unfilled.Max(subsample => subsample.Events)}. Add events, lower bufferSize, raise minEvents "
            + "above it, or use the scheme 'ring'.",
        _ => $"No subsample reaches mixing.minEvents ({mixing.MinEvents}), with {plan.EventsLeftOut} events in all. "
            + "Add events, lower minEvents (to 10 at the least), or declare fewer classes"
            + (mixing.VertexZ is null ? "." : ", of N or in mixing.vertexZ."),
    };

    public static string NoReference(string observable, IEnumerable<ClosedRange> multiplicities) =>
        $"For '{observable}', the particles are too rare to give mixed combinations at {List(multiplicities)}. "
        + "Those events keep their weight, but contribute 0. A higher mixing.depth or mixing.minEvents may help.";

    /// <summary>Null if there is no sign of them.</summary>
    public static string? SplitTracks(ObservableSpec observable, SplitTrackCheck? check) =>
        check?.Finding() is var (value, error, below)
            ? $"For '{observable.Name}', K2 below {below:G3} GeV is {value:F1} ± {error:F1}. That is significantly "
                + "above 1, which Bose-Einstein correlations cannot reach, and is the sign of split or duplicate "
                + "tracks. Set pairCuts to reject close pairs, or widen them."
            : null;

    private static IEnumerable<string> ForLeftOut(SubsamplePlan plan, AnalysisSpec spec)
    {
        var unfilled = plan.Unfilled.Sum(subsample => subsample.Events);
        var tooRare = plan.EventsLeftOut - unfilled - plan.EventsFillingBuffers - plan.EventsInNoClass;
        if (plan.EventsInNoClass > 0)
        {
            yield return "Events left out, as their vertex z is unknown or outside mixing.vertexZ: "
                + $"{plan.EventsInNoClass}.";
        }

        if (tooRare > 0)
        {
            var what = spec.Conditioning == Conditioning.MultiplicityAndCount ? "N or their n" : "N";
            var where = spec.Mixing.VertexZ is null ? "" : " within their vertex class";
            yield return $"Events left out, as their {what} is too rare{where} for a subsample of "
                + $"{spec.Mixing.MinEvents} events: {tooRare}.";
        }

        if (unfilled > 0)
        {
            yield return $"Events left out, as their subsample has no more than the {spec.Mixing.BufferSize} that fill "
                + $"its buffer: {unfilled}, at {List(plan.Unfilled.Select(subsample => subsample.Multiplicities))}. "
                + "A mixing.minEvents above mixing.bufferSize, or a mixing.tailFrom, would pool them.";
        }

        if (plan.EventsFillingBuffers > 0)
        {
            yield return $"Events left out, as they only fill a buffer: {plan.EventsFillingBuffers}.";
        }
    }

    private static IEnumerable<string> ForPools(SubsamplePlan plan, AnalysisSpec spec)
    {
        var pooled = plan.Subsamples.Where(s => s.Multiplicities.Min < s.Multiplicities.Max)
            .Sum(subsample => subsample.Events - spec.Mixing.LeadIn);
        if (spec.Conditioning == Conditioning.Class)
        {
            yield return "Each class is lumped into one subsample, so the results include multiplicity-mixing "
                + "correlations. For averaged internal cumulants, use the conditioning 'multiplicity'.";
        }
        else if (2 * pooled > plan.EventsAnalyzed)
        {
            yield return $"{pooled} of the {plan.EventsAnalyzed} events are in subsamples that pool several N, so "
                + "the results are not at strictly fixed multiplicity. The subsamples route lists the pools.";
        }

        if (plan.Subsamples.All(subsample => subsample.Multiplicities.Max == 0))
        {
            yield return "Every analyzed event has N = 0. Compare 'multiplicity' with the datasets' species.";
        }
    }

    private static IEnumerable<string> ForObservables(SubsamplePlan plan, AnalysisSpec spec, EventSelector selector)
    {
        const string Compare = "Compare the selections and the cuts with the species that the datasets hold.";
        var sets = new TrackSets(spec);
        bool IsEmpty(int? set) => set is { } index && plan.Subsamples.All(s => s.Sums[index].First == 0);
        bool PairsOneSpecies(ObservableSpec observable) => observable is { Order: > 1, Partners: null };

        (Func<ObservableSpec, bool> Applies, string Doubt)[] checks =
        [
            (o => PairsOneSpecies(o) && plan.Subsamples.All(s => s.Sums[sets.ParticlesOf(o)].Second == 0),
                $"No event has two selected particles, {EveryBinIsZero} {Compare}"),
            (o => !PairsOneSpecies(o) && (IsEmpty(sets.ParticlesOf(o)) || IsEmpty(sets.PartnersOf(o))),
                $"A selection holds no track, {EveryBinIsZero} {Compare}"),
            (o => PairsOneSpecies(o) && o.Variable.UsesQ && selector.MixesMasses(sets.ParticlesOf(o)),
                "The selected particles have different masses. For such pairs Q² can be negative, and is then counted "
                + "at Q = 0. Select one species, give the second as 'partners', or give them one mass."),
            (o => PairsOneSpecies(o) && o.Variable.UsesQ && selector.MixesCharges(sets.ParticlesOf(o)),
                "The selected particles have both charges, or include antiparticles, so like-sign and unlike-sign "
                + "pairs are counted together. That halves a Bose-Einstein peak, and so lambda. For like-sign pairs, "
                + "give each charge an observable of its own, as with species: [pi+] and species: [pi-]. For "
                + "unlike-sign pairs, give the second as 'partners'."),
            (o => o.HasCumulant && spec.Conditioning == Conditioning.MultiplicityAndCount && sets.ParticlesOf(o) != 0,
                "The count n that is held fixed is that of the analysis's particles, not of the observable's own."),
            (o => o.Order == 3 && spec.Mixing.Scheme == MixingScheme.Buffer,
                "The paper's errors neglect the noise of finite mixing, and with a buffer they are too small for "
                + "triplets. Raise mixing.depth toward 100, or use the scheme 'ring' and its jackknife errors."),
        ];
        return
            from check in checks
            let names = Names(spec.Observables.Where(check.Applies))
            where names != ""
            select $"{names}: {check.Doubt}";
    }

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
            var (first, (range, events, largest, share)) = (same.First().Observable, same.First().Found!);
            var who = events == 1 ? "One event, with" : $"{events} events, with up to";
            yield return $"{Names(same.Select(each => each.Observable))}: {who} {largest} selected particles, "
                + $"{(events == 1 ? "holds" : "hold")} {Math.Floor(100 * share)}% of the "
                + $"{(first.Order == 2 ? "pairs" : "triplets")} at N = {range}. K and its errors are then wrong for "
                + "any range that includes those N. Look for tracks of many collisions under one event number. To "
                + "leave such events out, declare a class of N that ends below them, and read only that class.";
        }
    }

    private static string Names(IEnumerable<ObservableSpec> observables) =>
        string.Join(", ", observables.Select(observable => $"'{observable.Name}'"));

    private static string List(IEnumerable<ClosedRange> multiplicities)
    {
        var distinct = multiplicities.Distinct().ToList();
        var more = distinct.Count > MostListed ? $" and {distinct.Count - MostListed} more" : "";
        return $"N = {string.Join(", ", distinct.Take(MostListed))}{more}";
    }
}
