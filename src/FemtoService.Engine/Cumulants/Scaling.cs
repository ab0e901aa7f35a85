using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// Turns counts into densities, for one set of events. It follows from their sums and totals alone, so it can be
/// applied to a few bins at a time.
/// </summary>
/// <param name="SiblingWeight">The ordered combinations that one sibling count stands for; 0 to drop them.</param>
/// <param name="Events">The number of events.</param>
/// <param name="MixedTerms">For each mixed term: its counter's total, its multiplier and its scale.</param>
internal sealed record Scaling(
    double SiblingWeight, double Events, (double Total, double Multiplier, TermScale Scale)[] MixedTerms)
{
    /// <summary>A density over all bins, and the factor with which it is added to the reference; or null.</summary>
    public (double[] Density, double Factor)? InReference { get; init; }

    /// <summary>Overwrites densities with those of some bins. All arrays must be whole vectors.</summary>
    /// <param name="result">Its sibling counts are left as they are.</param>
    /// <param name="counts">For each term, its counts in those bins.</param>
    /// <param name="firstBin">Where they start among all bins.</param>
    [MethodImpl(Compile.Hot)]
    public void Fill(Densities result, long[][] counts, int firstBin)
    {
        FillSiblings(result, counts[0].AsVectors());
        for (var term = 1; term < counts.Length; term++)
        {
            AddMixed(result, term, counts[term].AsVectors());
        }

        if (InReference is var (density, factor))
        {
            for (var bin = 0; bin < Math.Min(result.Reference.Length, density.Length - firstBin); bin++)
            {
                result.Reference[bin] += factor * density[firstBin + bin];
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FillSiblings(Densities result, Span<Vector<long>> counts)
    {
        var weight = Vector.Create(SiblingWeight);
        var events = Vector.Create(Events);
        var density = result.Sibling.AsVectors()[..counts.Length];
        var cumulant = result.Cumulant.AsVectors()[..counts.Length];
        var reference = result.Reference.AsVectors()[..counts.Length];
        for (var at = 0; at < counts.Length; at++)
        {
            cumulant[at] = density[at] = weight * Vector.ConvertToDouble(counts[at]) / events;
            reference[at] = Vector<double>.Zero;
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void AddMixed(Densities result, int term, Span<Vector<long>> counts)
    {
        var (total, multiplier, (integral, inCumulant, inReference)) = MixedTerms[term - 1];
        var density = result.ByTerm[term].AsVectors()[..counts.Length];
        var cumulant = result.Cumulant.AsVectors()[..counts.Length];
        var reference = result.Reference.AsVectors()[..counts.Length];
        for (var at = 0; at < counts.Length; at++)
        {
            var share = Vector.ConvertToDouble(counts[at]) / Vector.Create(total);
            density[at] = integral * share;
            cumulant[at] += multiplier * (inCumulant * share);
            reference[at] += inReference * share;
        }
    }
}
