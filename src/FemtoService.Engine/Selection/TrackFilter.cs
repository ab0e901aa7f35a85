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

    /// <summary>The mass that this selection gives to a species, or NaN if it does not select it.</summary>
    public double MassOf(int pdg)
    {
        var pattern = _species is null ? new SpeciesPattern(pdg) : Array.Find(_species, p => p.Matches(pdg));
        return pattern is null ? double.NaN : spec.Mass ?? pattern.Mass ?? ParticleTable.PionMass;
    }

    /// <summary>Whether a track is selected, given <see cref="MassOf"/> its species.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Passes(EventBatch batch, int track, double mass) =>
        _hasCuts ? mass >= 0 && PassesCuts(batch.MomentumOf(track), mass) : mass >= 0;

    [MethodImpl(Compile.Hot)]
    public bool PassesCuts(Momentum momentum, double mass) =>
        (_pt is null || _pt.Contains(momentum.Pt))
        && (_eta is null || _eta.Contains(momentum.Eta))
        && (_rapidity is null || _rapidity.Contains(momentum.Rapidity(mass)))
        && (_azimuth is null || AnyContains(_azimuth, RoundingMargin.WrapAzimuth(momentum.AzimuthDegrees)));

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
