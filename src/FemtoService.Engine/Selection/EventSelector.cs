using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>Applies the selections of an analysis to events.</summary>
internal sealed class EventSelector
{
    private readonly EventFilter _events;
    private readonly TrackFilter _acceptance;
    private readonly TrackFilter _multiplicity;
    private readonly TrackFilter[] _sets;
    private readonly IReadOnlyList<TrackSet> _described;
    private readonly SmearingSpec?[] _smearings;
    private readonly SelectionWeights[]? _weights;
    private readonly string? _eventWeight;
    private readonly SelectedEvent _selected;
    private readonly MixingClasses _classes;

    // The acceptance once more, since the cut flow counts only the tracks of events that pass their cuts.
    private readonly TrackFilter? _forSphericity;

    // The species met so far. A track's kind is the index of its species here.
    private readonly List<(int Pdg, short Charge)> _species = [];
    private readonly Dictionary<int, int> _kindByPdg = [];

    // By the low byte of the id, which is several times quicker than the dictionary. No id matches at first.
    private readonly (long Pdg, int Kind)[] _recent = [.. Enumerable.Repeat((long.MaxValue, 0), 256)];
    private int[] _kinds = [];
    private int[] _accepted = [];
    private int[] _passed = [];

    public EventSelector(AnalysisSpec spec)
    {
        spec = spec.WithDefaults();
        var sets = new TrackSets(spec);
        _events = new EventFilter(spec);
        _acceptance = new TrackFilter(spec.Acceptance);
        _multiplicity = new TrackFilter(spec.Multiplicity);
        _sets = [.. sets.All.Select(set => new TrackFilter(set.Selection, set.HasPoints))];
        _described = sets.All;
        _smearings = [.. sets.All.Select(set => set.Smearing)];
        _weights = spec.HasWeights ? [.. sets.All.Select(set => new SelectionWeights(set.Selection, set.Field))] : null;
        _eventWeight = spec.EventWeight;
        _selected = new SelectedEvent(_sets.Length, spec.HasWeights, sets.WithPoints);
        _classes = new MixingClasses(spec.Mixing);
        _forSphericity = ColumnUse.In(spec).Exists(use => use.IsSphericity) ? new TrackFilter(spec.Acceptance) : null;
    }

    /// <summary>What each cut has left of all the events so far.</summary>
    public List<CutFlowStep> Flow() =>
    [
        .. _events.Flow(),
        .. _acceptance.Flow("acceptance", _events.EventsLeft),
        .. _multiplicity.Flow("multiplicity", _events.EventsLeft),
        .. _sets.Zip(_described, FlowOf).SelectMany(steps => steps),
    ];

    /// <summary>Whether the species met so far give a set tracks of different masses.</summary>
    public bool MixesMasses(int set) => SpeciesIn(set).DistinctBy(species => species.Mass).Count() > 1;

    /// <summary>Whether they give it tracks of different charges, or particles beside their antiparticles.</summary>
    public bool MixesCharges(int set) => SpeciesIn(set).DistinctBy(species => Math.Sign(species.Charge)).Count() > 1
        || SpeciesIn(set).CountBy(species => Math.Abs((long)species.Pdg)).Any(alike => alike.Value > 1);

    /// <summary>Applies the selections to one event. The result is overwritten by the next call.</summary>
    /// <param name="batch">Holds the event.</param>
    /// <param name="index">The event's index in the batch.</param>
    /// <param name="sizesOnly">Whether to leave the tracks and weights undefined, which is quicker.</param>
    /// <returns>Null if the event fails its cuts.</returns>
    /// <exception cref="FaultsException">The event or one of its tracks has no weight that can be used.</exception>
    [MethodImpl(Compile.Hot)]
    public SelectedEvent? Select(EventBatch batch, int index, bool sizesOnly = false)
    {
        var (start, end) = (batch.Offsets[index], batch.Offsets[index + 1]);
        if (_passed.Length < end - start)
        {
            _kinds = new int[2 * (end - start)];
            _accepted = new int[2 * (end - start)];
            _passed = new int[2 * (end - start)];
        }

        var pdg = batch.Pdg[start..end];
        var kinds = _kinds.AsSpan(0, pdg.Length);
        for (var track = 0; track < pdg.Length; track++)
        {
            _passed[track] = track;
            kinds[track] = KindOf(pdg[track]);
        }

        var source = new EventTracks(batch, start, kinds);
        var all = _passed.AsSpan(0, pdg.Length);
        var sphericity = _forSphericity is null
            ? double.NaN
            : Sphericity.Of(_forSphericity.Keep(all, source, into: _accepted), source);
        var values = new EventValues(batch, index, sphericity);
        if (!_events.Passes(values, all.Length))
        {
            return null;
        }

        var accepted = _acceptance.Keep(all, source, into: _accepted);
        _selected.Multiplicity = _multiplicity.Keep(accepted, source, into: _passed).Length;
        _selected.MixingClass = _classes.Of(values);
        _selected.Weight = sizesOnly || _eventWeight is null ? 1 : SelectionWeights.OfEvent(values, _eventWeight);
        for (var set = 0; set < _sets.Length; set++)
        {
            var passed = _sets[set].Keep(accepted, source, into: _passed);
            var tracks = _selected.Resize(set, passed.Length);
            if (!sizesOnly)
            {
                Build(passed, _sets[set].Masses, batch, start, tracks);
                if (_smearings[set] is { } smearing)
                {
                    Smear(passed, _sets[set].Masses, smearing, tracks);
                }

                _weights?[set].Fill(passed, source, _selected.WeightsOf(set));
                if (_selected.HasPoints(set))
                {
                    CopyPoints(passed, source.Points, _selected.PointsOf(set));
                }
            }
        }

        return _selected;
    }

    [MethodImpl(Compile.Hot)]
    private static void CopyPoints(ReadOnlySpan<int> passed, PointColumns points, Span<EmissionPoint> into)
    {
        for (var next = 0; next < passed.Length; next++)
        {
            into[next] = points[passed[next]];
        }
    }

    /// <summary>A set with emission points adds one step to those of its selection, and a smeared one none.</summary>
    private IEnumerable<CutFlowStep> FlowOf(TrackFilter filter, TrackSet set)
    {
        var steps = filter.Flow(set.Field, _events.EventsLeft);
        return set.Smearing is not null ? []
            : set.PointsField is { } field ? [steps.Last() with { Cut = field }]
            : steps;
    }

    private void Smear(ReadOnlySpan<int> passed, double[] masses, SmearingSpec smearing, Span<Track> tracks)
    {
        for (var next = 0; next < passed.Length; next++)
        {
            var smeared = Smearer.Smear(tracks[next].Momentum.Spatial, smearing);
            tracks[next] = new Track(smeared.OnShell(masses[_kinds[passed[next]]]), tracks[next].Charge);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Build(ReadOnlySpan<int> passed, double[] masses, EventBatch batch, int start, Span<Track> tracks)
    {
        var px = batch.Px[start..];
        var py = batch.Py[start..];
        var pz = batch.Pz[start..];
        var species = CollectionsMarshal.AsSpan(_species);
        for (var next = 0; next < passed.Length; next++)
        {
            var track = passed[next];
            var kind = _kinds[track];
            var momentum = new Momentum(px[track], py[track], pz[track]);
            tracks[next] = new Track(momentum.OnShell(masses[kind]), species[kind].Charge);
        }
    }

    private IEnumerable<(int Pdg, short Charge, double Mass)> SpeciesIn(int set) => _species
        .Select((species, kind) => (species.Pdg, species.Charge, Mass: _sets[set].Masses[kind]))
        .Where((species, kind) => !double.IsNaN(_acceptance.Masses[kind] + species.Mass));

    [MethodImpl(Compile.Inline)]
    private int KindOf(int pdg) => _recent[(byte)pdg] is var recent && recent.Pdg == pdg ? recent.Kind : LookUp(pdg);

    private int LookUp(int pdg)
    {
        if (_kindByPdg.TryAdd(pdg, _species.Count))
        {
            foreach (var filter in _sets.Append(_acceptance).Append(_multiplicity))
            {
                filter.Learn(_species.Count, pdg);
            }

            _forSphericity?.Learn(_species.Count, pdg);

            _species.Add((pdg, PdgCode.Charge(pdg)));
        }

        return (_recent[(byte)pdg] = (pdg, _kindByPdg[pdg])).Kind;
    }
}
