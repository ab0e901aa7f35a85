using FemtoService.Engine;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Settings;

namespace FemtoService.Analyses;

/// <summary>Holds the size of an analysis against the limits, and says what to change.</summary>
internal sealed class WorkLimits(ServiceLimits limits)
{
    // Counts are 64-bit integers, which end at 9.2e18. The margin is for the spread of n.
    private const double MostStars = 8e18;

    public void CheckBins(AnalysisSpec spec)
    {
        if (spec.Observables.FirstOrDefault(observable => observable.Bins > limits.MaxBins) is { } large)
        {
            throw ProblemException.TooLarge(
                $"The axes of '{large.Name}' make {large.Bins} bins in all. Give at most {limits.MaxBins}. "
                + ServiceLimits.Hint(nameof(limits.MaxBins)));
        }
    }

    /// <summary>Why an analysis is too large; null if it is not.</summary>
    /// <param name="runs">The size of its own spec, and of its variations so far.</param>
    public string? Excess(IReadOnlyList<WorkSize> runs)
    {
        var sum = new WorkSize(
            runs.Sum(run => run.Combinations), runs.Sum(run => run.Groups), runs.Max(run => run.Bins))
        {
            QuadrupletsTried = runs.Sum(run => run.QuadrupletsTried),
            MostStars = runs.Max(run => run.MostStars),
        };
        var counted = Plural.Of(runs.Count - 1, "[variation|variations]");
        var excess = Excess(sum);
        return runs.Count > 1 && excess is not null ? $"With {counted}, which count too: {excess}" : excess;
    }

    private string? Excess(WorkSize size)
    {
        if (size.StoredCells > limits.MaxStoredCells)
        {
            return $"The analysis would store {size.StoredCells:N0} cells, {size.Bins:N0} bins in each of "
                + $"{size.Groups:N0} jackknife groups, and at most {limits.MaxStoredCells:N0} are allowed. Use at most "
                + $"{limits.MaxStoredCells / size.Groups:N0} bins over all observables and their slices, or fewer "
                + "subsamples by setting mixing.tailFrom, raising mixing.minEvents or merging classes in "
                + $"mixing.vertexZ or mixing.columns. {ServiceLimits.Hint(nameof(limits.MaxStoredCells))}";
        }

        if (size.MostStars > MostStars)
        {
            return $"A counter of the Star would reach {size.MostStars:0.0e0}, and it holds at most {MostStars:0.0e0}. "
                + "Lower mixing.depth, select fewer particles or events, or make smaller subsamples.";
        }

        if (size.QuadrupletsTried > limits.MaxQuadruplets)
        {
            return $"The analysis would try {size.QuadrupletsTried:0.0e0} quadruplets, and at most "
                + $"{limits.MaxQuadruplets:0.0e0} are allowed. End their axis at a lower Q, lower mixing.depth, or use "
                + $"star4, which is made for large events. {ServiceLimits.Hint(nameof(limits.MaxQuadruplets))}";
        }

        return size.Combinations > limits.MaxCombinations
            ? $"The analysis would count {size.Combinations:0.0e0} combinations, and at most "
                + $"{limits.MaxCombinations:0.0e0} are allowed. Lower mixing.depth, select fewer particles or events, "
                + "or count triplets and quadruplets with star and star4. "
                + ServiceLimits.Hint(nameof(limits.MaxCombinations))
            : null;
    }
}
