using FemtoService.Engine.Counting;
using FemtoService.Engine.Mixing.Weights;

namespace FemtoService.Storage.Database;

/// <summary>
/// The format version of stored counts. Version 1 has neither the sum over partners nor product counters. Every later
/// one is 2, plus a bit for each feature that the counts have.
/// </summary>
internal readonly record struct CountsVersion(long Number)
{
    private const int Plain = 2;
    private const int Packed = 1;
    private const int PairsOfSpecies = 2;
    private const int Weights = 4;
    private const int WaveFunction = 8;

    public bool IsKnown => Number <= Plain + (Packed | PairsOfSpecies | Weights | WaveFunction);

    public bool HasPartners => Number >= Plain;

    public bool IsPacked => Has(Packed);

    /// <summary>Whether there is one more sum, which only triplets of two species have.</summary>
    public bool HasPairsOfSpecies => Has(PairsOfSpecies);

    public bool HasWeights => Has(Weights);

    /// <summary>Whether a stand-in for each mixed term follows the plain siblings.</summary>
    public bool HasStandIns => Has(WaveFunction);

    /// <summary>How many more sums a group has for its weights: the moments, and its plain mixed total.</summary>
    public int SumsOfWeights => HasWeights ? WeightedTotals.Moments.Length + 1 : 0;

    public static CountsVersion For(IReadOnlyList<GroupCounts> groups) => new(Plain
        + (groups[0].Sibling.Length > Counter.MostPlainBins ? Packed : 0)
        + (groups.Any(group => group.PairsWithPartners > 0) ? PairsOfSpecies : 0)
        + (groups[0].Weights is null ? 0 : Weights)
        + (groups[0].Weights is { StandIns: [_, ..] } ? WaveFunction : 0));

    private bool Has(int feature) => HasPartners && ((Number - Plain) & feature) != 0;
}
