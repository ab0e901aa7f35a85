namespace FemtoService.Engine.Counting;

/// <summary>One observable's counts in a subsample, or in a slice, which has a single group.</summary>
/// <param name="Groups">By jackknife group.</param>
/// <param name="Products">Over all groups; null unless the spec asks for product counters.</param>
internal sealed record ObservableCounts(IReadOnlyList<GroupCounts> Groups, ProductSums? Products)
{
    public GroupCounts Total() => Groups.Aggregate((sum, group) => sum + group);

    /// <summary>Adds a slice, which continues the last group or starts the next.</summary>
    public ObservableCounts With(ObservableCounts slice, int group) => new(
        group < Groups.Count ? [.. Groups.Take(group), Groups[group] + slice.Groups[0]] : [.. Groups, slice.Groups[0]],
        Products is null ? null : Products + slice.Products!);
}
