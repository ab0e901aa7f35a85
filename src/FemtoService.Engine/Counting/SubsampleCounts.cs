using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>A subsample's counts for each observable.</summary>
internal sealed record SubsampleCounts(int Subsample, ObservableCounts[] ByObservable)
{
    /// <summary>Sums slices, given in the planner's order, holding one subsample in memory at a time.</summary>
    public static IEnumerable<SubsampleCounts> Assemble(IEnumerable<(Slice Slice, ObservableCounts[] Counts)> slices)
    {
        SubsampleCounts? open = null;
        foreach (var (slice, counts) in slices)
        {
            if (open?.Subsample == slice.Subsample)
            {
                open = open with
                {
                    ByObservable = [.. open.ByObservable.Zip(counts, (sum, part) => sum.With(part, slice.Group))],
                };
                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            open = new SubsampleCounts(slice.Subsample, counts);
        }

        if (open is not null)
        {
            yield return open;
        }
    }
}
