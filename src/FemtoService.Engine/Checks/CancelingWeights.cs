using FemtoService.Engine.Counting;

namespace FemtoService.Engine.Checks;

/// <summary>
/// A mixed term's bins are divided by its total. With weights of both signs, that total can come close to 0 by chance,
/// in a subsample or in one of its jackknife replicas. One such subsample can swamp all others.
/// </summary>
internal static class CancelingWeights
{
    // Up to this ratio of the groups' summed magnitudes to their sum, the validation finds the errors to be right.
    private const double MostCancellation = 1.5;

    public static bool AreIn(ObservableCounts subsample) =>
        Enumerable.Range(1, subsample.Groups[0].Counters.Length - 1)
            .Any(term => Cancel([.. subsample.Groups.Select(group => (double)group.Counters[term].Total)]));

    private static bool Cancel(double[] ofGroups)
    {
        var (sum, magnitude) = (ofGroups.Sum(), ofGroups.Sum(Math.Abs));
        return ofGroups.Append(0).Any(left => magnitude - Math.Abs(left) > MostCancellation * Math.Abs(sum - left));
    }
}
