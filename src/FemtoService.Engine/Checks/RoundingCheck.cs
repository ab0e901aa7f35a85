using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Checks;

/// <summary>Finds bins whose weights are too light beside the others of their subsample to be summed well.</summary>
internal sealed class RoundingCheck(ObservableSpec observable)
{
    private const double Tolerance = 0.01;

    // For each bin, over all subsamples: the siblings' weight, and the most that coarse units have rounded it by.
    private (double Weight, double Rounding)[] _bins = [];

    public string? Warning => _bins.Count(bin => bin.Rounding > Tolerance * bin.Weight) is > 0 and var bins
        ? $"For '{observable.Name}', the weights span so many orders of magnitude that rounding may have changed "
            + $"{Plural.Of(bins, "[bin|bins]")} by more than {100 * Tolerance}%: those that hold only very light "
            + "combinations. Cut on the weights, and analyze the light and the heavy ones separately."
        : null;

    /// <summary>Takes the counts of a whole subsample.</summary>
    public void Add(GroupCounts total)
    {
        if (total.Weights is not { Units.IsCoarse: var isCoarse })
        {
            return;
        }

        // The Star rounds once for each center, and the others once for each combination.
        var mostRoundings = observable.Variable.IsStar ? 2 * (total.Sums.First + total.Partners) : long.MaxValue;
        var (weights, counts, unit) = (total.Sibling.Bins, total.PlainSibling.Bins, total.SiblingUnit);
        Array.Resize(ref _bins, weights.Length);
        for (var bin = 0; bin < weights.Length; bin++)
        {
            _bins[bin].Weight += unit * Math.Abs(weights[bin]);
            _bins[bin].Rounding += isCoarse ? unit / 2 * Math.Min(Math.Abs(counts[bin]), mostRoundings) : 0;
        }
    }
}
