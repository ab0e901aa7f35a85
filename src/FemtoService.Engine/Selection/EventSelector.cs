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
        .Where(species => species.Acceptance is not null && species.Sets[set] is not null)
        .DistinctBy(species => species.Sets[set])
        .Count() > 1;

    /// <summary>The answer is valid until the next call.</summary>
    public SelectedEvent Select(EventBatch batch, int index)
    {
        _selected.Clear();
        for (var track = batch.Offsets[index]; track < batch.Offsets[index + 1]; track++)
        {
            var species = SpeciesOf(batch.Pdg[track]);
            var momentum = new Momentum(batch.Px[track], batch.Py[track], batch.Pz[track]);
            if (species.Acceptance is not { } acceptedMass || !_acceptance.Passes(momentum, acceptedMass))
            {
                continue;
            }

            if (species.Multiplicity is { } countedMass && _multiplicity.Passes(momentum, countedMass))
            {
                _selected.Multiplicity++;
            }

            for (var set = 0; set < _sets.Length; set++)
            {
                if (species.Sets[set] is { } mass && _sets[set].Passes(momentum, mass))
                {
                    _selected.Add(set, new Track(momentum.OnShell(mass), species.Charge));
                }
            }
        }

        return _selected;
    }

    private Species SpeciesOf(int pdg)
    {
        if (!_speciesByPdg.TryGetValue(pdg, out var species))
        {
            _speciesByPdg.Add(pdg, species = Describe(pdg));
        }

        return species;
    }

    private Species Describe(int pdg) => new(
        PdgCode.Charge(pdg),
        _acceptance.MassOf(pdg),
        _multiplicity.MassOf(pdg),
        Array.ConvertAll(_sets, set => set.MassOf(pdg)));

    /// <summary>A species' charge, and its mass in each selection; null where it is not selected.</summary>
    private sealed record Species(short Charge, double? Acceptance, double? Multiplicity, double?[] Sets);
}
