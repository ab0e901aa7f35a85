using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Cumulants;

/// <summary>What each density made of mixed events sums to over all phase space.</summary>
/// <param name="PartlyMixed">m₂ m₁, or m₃ for the shape cumulant; 0 in second order.</param>
/// <param name="Mixed">m₁² or m₁³.</param>
/// <param name="Reference">F times Mixed.</param>
/// <param name="InCumulant">The mixed term of κ: −F₂ or G₃ times Mixed.</param>
internal readonly record struct Integrals(double PartlyMixed, double Mixed, double Reference, double InCumulant);

/// <summary>The one step from counts to physics, for a subsample and for each of its jackknife replicas.</summary>
/// <param name="Observable">Whose counts these are.</param>
/// <param name="Assumed">The factors to use in place of the exact ones, if any.</param>
/// <param name="Overall">The factor to use in the reference alone, if any.</param>
internal sealed record Estimator(ObservableSpec Observable, FixedFactors? Assumed = null, OverallFactor? Overall = null)
{
    /// <summary>Whether every term of κ₃ is scaled to m₃, so that pair correlations cancel in it.</summary>
    public bool IsShape { get; init; }

    public Densities DensitiesOf(GroupCounts counts)
    {
        var result = Densities.Zero(counts.Sibling.Bins.Length, hasPartlyMixed: counts.PartlyMixed is not null);
        Fill(result, counts);
        return result;
    }

    [MethodImpl(Compile.Hot)]
    public void Fill(Densities result, GroupCounts counts)
    {
        // Siblings with nothing to subtract would fake a signal. An infinite total makes every share 0.
        var kept = counts.LacksReference ? 0 : 1;
        double Total(Counter? counter) => kept * counter?.Total is > 0 and long total ? total : double.PositiveInfinity;

        var (integrals, weight) = (IntegralsOf(counts), (double)kept * Observable.SiblingWeight);
        var (allPartlyMixed, allMixed) = (Total(counts.PartlyMixed), Total(counts.Mixed));
        var (siblings, partlyMixeds, mixeds) = (counts.Sibling.Bins, counts.PartlyMixed?.Bins, counts.Mixed?.Bins);
        for (var bin = 0; bin < siblings.Length; bin++)
        {
            var sibling = weight * siblings[bin] / counts.Sums.Events;
            var partlyMixed = partlyMixeds is null ? 0 : integrals.PartlyMixed * (partlyMixeds[bin] / allPartlyMixed);
            var mixedShare = mixeds is null ? 0 : mixeds[bin] / allMixed;
            result.SiblingCounts[bin] = kept * siblings[bin];
            result.Sibling[bin] = sibling;
            result.PartlyMixed?[bin] = partlyMixed;
            result.Mixed[bin] = integrals.Mixed * mixedShare;
            result.Reference[bin] = integrals.Reference * mixedShare;
            result.Cumulant[bin] = sibling - 3 * partlyMixed + integrals.InCumulant * mixedShare;
        }

        Overall?.AddFluctuation(counts, result.Reference);
    }

    public Integrals IntegralsOf(GroupCounts counts)
    {
        var (events, m1) = ((double)counts.Sums.Events, counts.Sums.M1);
        if (counts.PartlyMixed is not null)
        {
            var (m2, m3, cube) = (counts.Sums.M2, counts.Sums.M3, m1 * m1 * m1);
            return IsShape ? new(m3, cube, m3, 2 * m3)
                : Assumed is { } factors ? new(m2 * m1, cube, factors.F3 * cube, factors.G3 * cube)
                : new(m2 * m1, cube, m3, 3 * m2 * m1 - m3);
        }

        // ⟨n(n−1)⟩ and ⟨n⟩² for one species; ⟨n₁n₂⟩ and ⟨n₁⟩⟨n₂⟩ for two.
        var mixed = m1 * (counts.Partners / events);
        var pairs = Assumed?.F2 * mixed ?? Observable.SiblingWeight * (double)counts.Sibling.Total / events;
        return new(0, mixed, Overall?.Value * mixed ?? pairs, -pairs);
    }
}
