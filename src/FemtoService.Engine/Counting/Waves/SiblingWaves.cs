using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// Applies an observable's wave function. Its kernel counts as always, and shows a tally the combinations in range of
/// each term that has two tracks from one event. Those tallies then take the place of the kernel's own bins.
/// </summary>
internal sealed class SiblingWaves
{
    private readonly KernelSetup _setup;
    private readonly WaveTracks _particles;
    private readonly WaveTracks _partners;

    // One for each term but the fully mixed one.
    private readonly WaveTally[] _tallies;

    public SiblingWaves(KernelSetup setup)
    {
        var (observable, particles) = (setup.Observable, setup.ParticleSelection);
        _setup = setup;
        _particles = new WaveTracks(setup.Unsmeared.Particles);
        _partners = setup.Partners is null ? _particles : new WaveTracks(setup.Unsmeared.Partners);
        IWave ofPairs = observable.WaveFunction == WaveFunction.Coulomb
            ? new CoulombPairs(_particles, _partners, particles, observable.Partners ?? particles)
            : new PlanePairs(_particles, _partners);
        IWave[] waves = observable.Order == 3 ? [new PlaneTriplets(_particles), ofPairs] : [ofPairs];
        _tallies = Array.ConvertAll(waves, wave => new WaveTally(wave, setup.Axes.Grid));
    }

    private bool HasWeights => _setup.Weighing is not null;

    /// <summary>Null for the term whose tracks all come from different events.</summary>
    public WaveTally? TallyOf(int term) => _tallies.ElementAtOrDefault(term);

    /// <summary>Takes the units of the next subsample. A kernel's weights are in those already.</summary>
    public void Use(WeightUnits units)
    {
        foreach (var (term, tally) in _tallies.Index())
        {
            tally.UnitsPerCount = HasWeights ? 1 : (float)(1 / units.OfTerm(term));
        }
    }

    public void Prepare(Lineup lineup)
    {
        // In aab, the pair can be from a later event of the ring.
        var events = lineup.Events + (_setup.Observable.Order == 3 ? lineup.Lags : 0);
        _particles.Fill(lineup, events);
        if (_partners != _particles)
        {
            _partners.Fill(lineup, events);
        }
    }

    /// <summary>Puts all that was tallied into the kernel's counts, whose totals stay, and starts afresh.</summary>
    public GroupCounts TakeInto(GroupCounts counts)
    {
        var taken = Array.ConvertAll(_tallies, tally => tally.Take());
        var weighted = taken.Zip(counts.Counters, (sums, own) => sums[0].WithTotal(own.Total));
        var ofPairsWithin = taken[0][1..].Select(sums => sums.WithTotal(counts.Sibling.Total));
        var without = HasWeights ? counts.Sibling : counts.PlainSibling;
        return counts with
        {
            Counters = [.. weighted, counts.Counters[^1]],
            Weights = counts.Weights! with { StandIns = [.. ofPairsWithin, without] },
        };
    }
}
