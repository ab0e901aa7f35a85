using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>A subsample's counts: for each observable, those of each jackknife group.</summary>
internal sealed record SubsampleCounts(int Subsample, IReadOnlyList<IReadOnlyList<GroupCounts>> ByObservable)
{
    /// <summary>Sums slices, given in the planner's order, holding one subsample in memory at a time.</summary>
    public static IEnumerable<SubsampleCounts> Assemble(IEnumerable<(Slice Slice, GroupCounts[] Counts)> slices)
    {
        var subsample = 0;
        List<GroupCounts[]> groups = [];
        foreach (var (slice, counts) in slices)
        {
            if (slice.Subsample != subsample)
            {
                yield return Transpose(subsample, groups);
                (subsample, groups) = (slice.Subsample, []);
            }

            if (slice.Group == groups.Count)
            {
                groups.Add(counts);
            }
            else
            {
                groups[slice.Group] = [.. groups[slice.Group].Zip(counts, (sum, part) => sum + part)];
            }
        }

        yield return Transpose(subsample, groups);
    }

    private static SubsampleCounts Transpose(int subsample, List<GroupCounts[]> groups) => new(
        subsample,
        [.. groups[0].Select((_, observable) => groups.ConvertAll(group => group[observable]))]);
}
