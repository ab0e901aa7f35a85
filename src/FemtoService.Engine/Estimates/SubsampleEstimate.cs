using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;

namespace FemtoService.Engine.Estimates;

/// <summary>One observable in one subsample: all that an average over any range of N needs from it.</summary>
internal sealed record SubsampleEstimate(long Events, Densities Densities, BinCovariances Errors)
{
    /// <summary>
    /// The sibling and the mixed combinations, in range or not, and the siblings' weight. Stored densities lack them.
    /// </summary>
    public (long Sibling, long Mixed, double SiblingWeight) Totals { get; init; }

    /// <summary>Its jackknife groups. Stored densities lack these too.</summary>
    public int Groups { get; init; }

    public double MeanEventWeight { get; init; } = 1;

    /// <summary>Null without weights.</summary>
    public WeightCovariances? WeightErrors { get; init; }
}
