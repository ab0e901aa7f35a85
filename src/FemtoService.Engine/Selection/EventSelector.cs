using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>Applies the selections of an analysis to events.</summary>
internal sealed class EventSelector
{
    private readonly TrackFilter _acceptance;
    private readonly TrackFilter _multiplicity;
    private readonly TrackFilter[] _sets;
    private readonly Dictionary<int, Species> _speciesByPdg = [];
    private readonly SelectedEvent _selected;
    private readonly MixingClasses _classes;

    // By the low byte of the id, which is several times quicker than the dictionary.
    private readonly Species?[] _recent = new Species[256];
    private int[] _accepted = [];
    private int[] _passed = [];

    public EventSelector(AnalysisSpec spec)
    {
        spec = spec.WithDefaults();
        _acceptance = new TrackFilter(spec.Acceptance);
        _multiplicity = new TrackFilter(spec.Multiplicity);
        _sets = [.. new TrackSets(spec).Selections.Select(selection => new TrackFilter(selection))];
        _selected = new SelectedEvent(_sets.Length);
        _classes = new MixingClasses(spec.Mixing);
    }

    /// <summary>Whether the species met so far give a set tracks of different masses.</summary>
    public bool MixesMasses(int set) => SpeciesIn(set).DistinctBy(species => species.Sets[set]).Count() > 1;

    /// <summary>Whether they give it tracks of different charges, or particles beside their antiparticles.</summary>
    public bool MixesCharges(int set) => SpeciesIn(set).DistinctBy(species => Math.Sign(species.Charge)).Count() > 1
        || SpeciesIn(set).CountBy(species => Math.Abs((long)species.Pdg)).Any(alike => alike.Value > 1);

    /// <summary>Applies the selections to one event. The result is overwritten by the next call.</summary>
    /// <param name="batch">Holds the event.</param>
    /// <param name="index">The event's index in the batch.</param>
    /// <param name="sizesOnly">Whether to leave the tracks undefined, which is quicker.</param>
    [MethodImpl(Compile.Hot)]
    public SelectedEvent Select(EventBatch batch, int index, bool sizesOnly = false)
    {
        var (start, end) = (batch.Offsets[index], batch.Offsets[index + 1]);
        var pdg = batch.Pdg;
        if (_passed.Length < end - start)
        {
            _accepted = new int[2 * (end - start)];
            _passed = new int[2 * (end - start)];
        }

        // Each track's place is written, and kept only if it passes: a branch on its charge would be a coin toss.
        var accepted = _accepted;
        var passed = _passed;
        var count = 0;
        var multiplicity = 0;
        for (var track = start; track < end; track++)
        {
            var species = SpeciesOf(pdg[track]);
            if (_acceptance.Passes(batch, track, species.Acceptance))
            {
                accepted[count++] = track;
                multiplicity += _multiplicity.Passes(batch, track, species.Multiplicity) ? 1 : 0;
            }
        }

        _selected.Multiplicity = multiplicity;
        _selected.MixingClass = _classes.Of(batch, index);
        for (var set = 0; set < _sets.Length; set++)
        {
            var size = 0;
            foreach (var track in accepted.AsSpan(0, count))
            {
                passed[size] = track;
                size += _sets[set].Passes(batch, track, SpeciesOf(pdg[track]).Sets[set]) ? 1 : 0;
            }

            var tracks = _selected.Resize(set, size);
            for (var next = 0; next < tracks.Length && !sizesOnly; next++)
            {
                var track = passed[next];
                var species = SpeciesOf(pdg[passed[next]]);
                tracks[next] = new Track(batch.MomentumOf(track).OnShell(species.Sets[set]), species.Charge);
            }
        }

        return _selected;
    }

    private IEnumerable<Species> SpeciesIn(int set) =>
        _speciesByPdg.Values.Where(species => !double.IsNaN(species.Acceptance + species.Sets[set]));

    [MethodImpl(Compile.Inline)]
    private Species SpeciesOf(int pdg) => _recent[(byte)pdg] is { } recent && recent.Pdg == pdg ? recent : LookUp(pdg);

    private Species LookUp(int pdg) =>
        _recent[(byte)pdg] = CollectionsMarshal.GetValueRefOrAddDefault(_speciesByPdg, pdg, out _) ??= Describe(pdg);

    private Species Describe(int pdg) => new(
        pdg,
        PdgCode.Charge(pdg),
        _acceptance.MassOf(pdg),
        _multiplicity.MassOf(pdg),
        Array.ConvertAll(_sets, set => set.MassOf(pdg)));

    /// <summary>A species' charge, and its mass in each selection; NaN where it is not selected.</summary>
    private sealed record Species(int Pdg, short Charge, double Acceptance, double Multiplicity, double[] Sets);
}
