using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>
/// The distinct selections whose tracks an analysis uses. Set 0 is its own `particles`. The last ones are for wave
/// functions, and hold only those of a selection's tracks that have an emission point. A smeared set holds the tracks
/// of a true one, in the same order.
/// </summary>
internal sealed class TrackSets
{
    private readonly List<TrackSet> _all;

    /// <param name="spec">The spec, with its defaults filled in.</param>
    public TrackSets(AnalysisSpec spec)
    {
        _all = [.. spec.CombinedSelections.Select(each => new TrackSet(each.Selection, each.Field))];
        foreach (var (index, observable) in spec.Observables.Index().Where(each => each.Item.WaveFunction is not null))
        {
            var field = $"{spec.FieldOf(index)}.{TrackSet.WaveFunctionField}";
            AddWithPoints(observable.Particles ?? spec.Particles, field);
            AddWithPoints(observable.Partners, $"{field}.partners");
        }

        foreach (var observable in spec.Observables.Where(each => each.Smearing is not null))
        {
            var (particles, partners) = Unsmeared(observable);
            _all.Add(_all[particles] with { Smearing = observable.Smearing });
            _all.Add(_all[partners] with { Smearing = observable.Smearing });
        }

        _all = [.. _all.DistinctBy(set => (set.Selection, set.HasPoints, set.Smearing)).OrderBy(set => set.HasPoints)];
        var counted = spec.Observables.Select(Of)
            .Concat(spec.Observables.Where(each => each.WaveFunction is not null).Select(Unsmeared))
            .SelectMany(sets => new[] { sets.Particles, sets.Partners }).ToList();
        _all = [.. _all.Select((set, index) => set with { IsCounted = counted.Contains(index) })];
    }

    public IReadOnlyList<TrackSet> All => _all;

    public int Count => _all.Count;

    /// <summary>How many of the sets have emission points.</summary>
    public int WithPoints => _all.Count(set => set.HasPoints);

    public int ParticlesOf(ObservableSpec observable) => IndexOf(observable.Particles ?? _all[0].Selection, observable);

    public int? PartnersOf(ObservableSpec observable) =>
        observable.Partners is { } partners ? IndexOf(partners, observable) : null;

    /// <summary>The set of an observable's particles, and that of its partners or else the same again.</summary>
    public (int Particles, int Partners) Of(ObservableSpec observable) =>
        (ParticlesOf(observable), PartnersOf(observable) ?? ParticlesOf(observable));

    /// <summary>The same sets with their true momenta.</summary>
    public (int Particles, int Partners) Unsmeared(ObservableSpec observable) =>
        Of(observable with { Smearing = null });

    private int IndexOf(SelectionSpec selection, ObservableSpec observable) => _all.FindIndex(set =>
        set.Selection == selection && set.HasPoints == observable.NeedsPoints && set.Smearing == observable.Smearing);

    private void AddWithPoints(SelectionSpec? selection, string field)
    {
        if (_all.Find(set => set.Selection == selection) is { } whole)
        {
            _all.Add(whole with { PointsField = field });
        }
    }
}

/// <summary>One of the <see cref="TrackSets"/>.</summary>
/// <param name="Selection">Its tracks.</param>
/// <param name="Field">Where the spec first gives that selection.</param>
internal sealed record TrackSet(SelectionSpec Selection, string Field)
{
    public const string WaveFunctionField = "waveFunction";

    /// <summary>Where the spec first asks for its emission points; null if it is a set without them.</summary>
    public string? PointsField { get; init; }

    public bool HasPoints => PointsField is not null;

    public SmearingSpec? Smearing { get; init; }

    /// <summary>Whether any observable takes its tracks. Otherwise only their number matters, for the plan.</summary>
    public bool IsCounted { get; init; }

    /// <summary>Whether a step of the cut flow is that of the emission points.</summary>
    public static bool IsPointsField(string path) =>
        path.Split('.') is [_, WaveFunctionField, ..] and not ["eventCuts", ..];
}
