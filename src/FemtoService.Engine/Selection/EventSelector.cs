using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>An event after selection: its multiplicity N, and the n tracks that are correlated.</summary>
internal readonly ref struct SelectedEvent(int multiplicity, ReadOnlySpan<FourMomentum> particles)
{
    public int Multiplicity { get; } = multiplicity;

    public ReadOnlySpan<FourMomentum> Particles { get; } = particles;
}

/// <summary>Applies the three selections of an analysis to events.</summary>
internal sealed class EventSelector
{
    private readonly TrackFilter _acceptance;
    private readonly TrackFilter _multiplicity;
    private readonly TrackFilter _particles;
    private readonly Dictionary<int, Masses> _massesByPdg = [];
    private readonly List<FourMomentum> _selected = [];

    public EventSelector(AnalysisSpec spec)
    {
        spec = spec.WithDefaults();
        _acceptance = new TrackFilter(spec.Acceptance);
        _multiplicity = new TrackFilter(spec.Multiplicity);
        _particles = new TrackFilter(spec.Particles);
    }

    /// <summary>Whether the species met so far include correlated ones of different masses.</summary>
    public bool MixesMasses => _massesByPdg.Values
        .Where(masses => masses is { Acceptance: not null, Particles: not null })
        .DistinctBy(masses => masses.Particles)
        .Count() > 1;

    /// <summary>The answer is valid until the next call.</summary>
    public SelectedEvent Select(EventBatch batch, int index)
    {
        _selected.Clear();
        var multiplicity = 0;
        for (var track = batch.Offsets[index]; track < batch.Offsets[index + 1]; track++)
        {
            var masses = MassesOf(batch.Pdg[track]);
            var momentum = new Momentum(batch.Px[track], batch.Py[track], batch.Pz[track]);
            if (masses.Acceptance is not { } acceptedMass || !_acceptance.Passes(momentum, acceptedMass))
            {
                continue;
            }

            if (masses.Multiplicity is { } countedMass && _multiplicity.Passes(momentum, countedMass))
            {
                multiplicity++;
            }

            if (masses.Particles is { } mass && _particles.Passes(momentum, mass))
            {
                _selected.Add(momentum.OnShell(mass));
            }
        }

        return new SelectedEvent(multiplicity, CollectionsMarshal.AsSpan(_selected));
    }

    private Masses MassesOf(int pdg)
    {
        if (!_massesByPdg.TryGetValue(pdg, out var masses))
        {
            masses = new Masses(_acceptance.MassOf(pdg), _multiplicity.MassOf(pdg), _particles.MassOf(pdg));
            _massesByPdg.Add(pdg, masses);
        }

        return masses;
    }

    /// <summary>A species' mass in each selection; null where it is not selected.</summary>
    private sealed record Masses(double? Acceptance, double? Multiplicity, double? Particles);
}
