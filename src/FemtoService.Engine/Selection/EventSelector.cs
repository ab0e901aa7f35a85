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

    // By the low byte of the id, which is several times quicker than the dictionary.
    private readonly Species?[] _recent = new Species[256];
    private (Momentum Momentum, int Pdg)[] _accepted = [];

    public EventSelector(AnalysisSpec spec)
    {
        spec = spec.WithDefaults();
        _acceptance = new TrackFilter(spec.Acceptance);
        _multiplicity = new TrackFilter(spec.Multiplicity);
        _sets = [.. new TrackSets(spec).Selections.Select(selection => new TrackFilter(selection))];
        _selected = new SelectedEvent(_sets.Length);
    }

    /// <summary>Whether the species met so far give a set tracks of different masses.</summary>
    public bool MixesMasses(int set) => _speciesByPdg.Values
        .Where(species => !double.IsNaN(species.Acceptance + species.Sets[set]))
        .DistinctBy(species => species.Sets[set])
        .Count() > 1;

    /// <summary>The answer is valid until the next call.</summary>
    [MethodImpl(Compile.Hot)]
    public SelectedEvent Select(EventBatch batch, int index)
    {
        var tracks = batch.Offsets[index]..batch.Offsets[index + 1];
        var pdg = batch.Pdg[tracks];
        ReadOnlySpan<double> px = batch.Px[tracks], py = batch.Py[tracks], pz = batch.Pz[tracks];
        if (_accepted.Length < pdg.Length)
        {
            _accepted = new (Momentum, int)[2 * pdg.Length];
        }

        var (accepted, count, multiplicity) = (_accepted, 0, 0);
        for (var track = 0; track < pdg.Length; track++)
        {
            var (momentum, species) = (new Momentum(px[track], py[track], pz[track]), SpeciesOf(pdg[track]));
            if (_acceptance.Passes(momentum, species.Acceptance))
            {
                accepted[count++] = (momentum, pdg[track]);
                multiplicity += _multiplicity.Passes(momentum, species.Multiplicity) ? 1 : 0;
            }
        }

        _selected.Multiplicity = multiplicity;
        for (var set = 0; set < _sets.Length; set++)
        {
            Fill(set, accepted.AsSpan(0, count));
        }

        return _selected;
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(int set, ReadOnlySpan<(Momentum Momentum, int Pdg)> accepted)
    {
        // Every track is written, and only a selected one kept: a branch on its charge would be a coin toss.
        var tracks = _selected.Resize(set, accepted.Length);
        var (filter, count) = (_sets[set], 0);
        foreach (var (momentum, pdg) in accepted)
        {
            var species = SpeciesOf(pdg);
            tracks[count] = new Track(momentum.OnShell(species.Sets[set]), species.Charge);
            count += filter.Passes(momentum, species.Sets[set]) ? 1 : 0;
        }

        _selected.Resize(set, count);
    }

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
