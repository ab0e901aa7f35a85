using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>A subsample's counts for each observable.</summary>
internal sealed record SubsampleCounts(int Subsample, ObservableCounts[] ByObservable)
{
    /// <summary>Sums segments, given in the planner's order, holding one subsample in memory at a time.</summary>
    public static IEnumerable<SubsampleCounts> Assemble(IEnumerable<(Segment, ObservableCounts[])> segments)
    {
        SubsampleCounts? open = null;
        foreach (var (segment, counts) in WithWholeEvents(segments))
        {
            if (open?.Subsample == segment.Subsample)
            {
                open = open with
                {
                    ByObservable = [.. open.ByObservable.Zip(counts, (sum, part) => sum.With(part, segment.Group))],
                };
                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            open = new SubsampleCounts(segment.Subsample, counts);
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    private static IEnumerable<(Segment, ObservableCounts[])> WithWholeEvents(
        IEnumerable<(Segment, ObservableCounts[])> segments)
    {
        ObservableCounts[] sum = [];
        foreach (var (segment, counts) in segments)
        {
            sum = segment.Part.IsFirst ? counts : [.. sum.Zip(counts, (earlier, part) => earlier.WithPart(part))];
            if (segment.Part.After == 0)
            {
                yield return (segment, sum);
            }
        }
    }
}
