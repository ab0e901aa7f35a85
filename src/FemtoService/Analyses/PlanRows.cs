using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A plan as database rows.</summary>
internal static class PlanRows
{
    public static IEnumerable<MultiplicityRow> Multiplicities(Guid id, MultiplicityCensus census, SubsamplePlan plan) =>
        census.Ascending.Select(entry => new MultiplicityRow
        {
            AnalysisId = id,
            Multiplicity = entry.Multiplicity,
            Events = entry.Counts.Events,
            IsLeftOut = plan.IndexOf(entry.Multiplicity) is null,
            CountDistribution = [.. entry.Counts.EventsByCount],
            Factors = CorrectionFactors.Of(entry.Counts),
        });

    public static IEnumerable<SubsampleRow> Subsamples(Guid id, SubsamplePlan plan) =>
        plan.Subsamples.Select((subsample, index) => new SubsampleRow
        {
            AnalysisId = id,
            Index = index,
            MinMultiplicity = subsample.Range.Min,
            MaxMultiplicity = subsample.Range.Max,
            Events = subsample.Counts.Events,
            Factors = CorrectionFactors.Of(subsample.Counts),
        });

    public static IEnumerable<ShardRow> Shards(Guid id, IReadOnlyList<Shard> shards, IReadOnlyList<long> offsets) =>
        shards.Select((shard, index) => new ShardRow
        {
            AnalysisId = id,
            Index = index,
            Combinations = shard.Combinations,
            ScratchOffset = offsets[index],
            Slices = shard.Slices,
        });
}
