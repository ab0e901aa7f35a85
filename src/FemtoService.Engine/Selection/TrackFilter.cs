using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>One selection, ready to be applied to tracks.</summary>
internal sealed class TrackFilter(SelectionSpec spec)
{
    // Single ids come first, so that a named species keeps its own mass beside "charged".
    private readonly SpeciesPattern[]? _species =
        spec.Species?.Select(SpeciesPattern.Parse).OfType<SpeciesPattern>().OrderBy(p => p.Pdg is null).ToArray();

    private readonly Cut? _pt = spec.Pt is null ? null : new Cut(spec.Pt);
    private readonly Cut? _eta = spec.Eta is null ? null : new Cut(spec.Eta);
    private readonly Cut? _rapidity = spec.Rapidity is null ? null : new Cut(spec.Rapidity);
    private readonly Cut[]? _azimuth = spec.Azimuth?.Select(interval => new Cut(interval)).ToArray();
    private readonly bool _hasCuts = (spec.Pt ?? spec.Eta ?? spec.Rapidity) is not null || spec.Azimuth is not null;
    private double[] _masses = new double[8];

    /// <summary>For each kind of track that it has learned, <see cref="MassOf"/> its species.</summary>
    public double[] Masses => _masses;

    /// <summary>The mass that this selection gives to a species, or NaN if it does not select it.</summary>
    public double MassOf(int pdg)
    {
        var pattern = _species is null ? new SpeciesPattern(pdg) : Array.Find(_species, p => p.Matches(pdg));
        return pattern is null ? double.NaN : spec.Mass ?? pattern.Mass ?? ParticleTable.PionMass;
    }

    /// <summary>Takes the next kind of track, and the id of its species.</summary>
    public void Learn(int kind, int pdg)
    {
        if (kind == _masses.Length)
        {
            Array.Resize(ref _masses, 2 * kind);
        }

        _masses[kind] = MassOf(pdg);
    }

    /// <summary>Those of an event's tracks that are selected.</summary>
    /// <param name="tracks">Their places within the event.</param>
    /// <param name="kinds">The kind of each of the event's tracks.</param>
    /// <param name="batch">Holds the event.</param>
    /// <param name="start">Where its tracks start in the batch.</param>
    /// <param name="into">Holds the result.</param>
    [MethodImpl(Compile.Inline)]
    public Span<int> Keep(ReadOnlySpan<int> tracks, ReadOnlySpan<int> kinds, EventBatch batch, int start, int[] into)
    {
        var kept = into.AsSpan(0, KeepSpecies(tracks, kinds, into));
        return _hasCuts ? KeepWithinCuts(kept, kinds, batch, start) : kept;
    }

    [MethodImpl(Compile.Hot)]
    public bool PassesCuts(Momentum momentum, double mass) =>
        (_pt is null || _pt.Contains(momentum.Pt))
        && (_eta is null || _eta.Contains(momentum.Eta))
        && (_rapidity is null || _rapidity.Contains(momentum.Rapidity(mass)))
        && (_azimuth is null || AnyContains(_azimuth, RoundingMargin.WrapAzimuth(momentum.AzimuthDegrees)));

    // Each track's place is written, and kept only if it passes: a branch on its charge would be a coin toss.
    [MethodImpl(Compile.Leaf)]
    private int KeepSpecies(ReadOnlySpan<int> tracks, ReadOnlySpan<int> kinds, int[] into)
    {
        var masses = _masses;
        var count = 0;
        foreach (var track in tracks)
        {
            into[count] = track;
            count += masses[kinds[track]] >= 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Compile.Hot)]
    private Span<int> KeepWithinCuts(Span<int> tracks, ReadOnlySpan<int> kinds, EventBatch batch, int start)
    {
        var count = 0;
        foreach (var track in tracks)
        {
            tracks[count] = track;
            count += PassesCuts(batch.MomentumOf(start + track), _masses[kinds[track]]) ? 1 : 0;
        }

        return tracks[..count];
    }

    private static bool AnyContains(Cut[] cuts, double degrees)
    {
        foreach (var cut in cuts)
        {
            if (cut.Contains(degrees))
            {
                return true;
            }
        }

        return false;
    }

    private sealed class Cut(Interval interval)
    {
        private readonly double? _min = interval.Min is { } min ? RoundingMargin.Lower(min) : null;
        private readonly double? _max = interval.Max is { } max ? RoundingMargin.Lower(max) : null;

        public bool Contains(double value) => (_min is null || value >= _min) && (_max is null || value < _max);
    }
}
