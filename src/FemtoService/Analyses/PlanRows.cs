using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A plan as database rows.</summary>
internal static class PlanRows
{
    public static IEnumerable<MultiplicityRow> Multiplicities(Guid id, MultiplicityCensus census, SubsamplePlan plan)
    {
        var analyzed = plan.Multiplicities;
        var byClass = census.ByClass().ToDictionary(each => each.Multiplicity, each => each.Entries);
        return census.Ascending.Select(entry => new MultiplicityRow
        {
            AnalysisId = id,
            Multiplicity = entry.Multiplicity,
            Events = entry.BySet[0].Events,
            IsLeftOut = !analyzed.Contains(entry.Multiplicity),
            CountDistribution = [.. entry.BySet[0].EventsByCount],
            OtherCountDistributions = [.. entry.BySet.Skip(1).Select(counts => counts.EventsByCount.ToArray())],
            ByClass = byClass.GetValueOrDefault(entry.Multiplicity),
            Factors = CorrectionFactors.Of(new FactorialMoments(entry.BySet[0])),
        });
    }

    public static IEnumerable<ShardRow> Shards(
        Guid id, IReadOnlyList<Shard> shards, IReadOnlyDictionary<Segment, long> offsets, WeightSurvey weights) =>
        shards.Select((shard, index) => new ShardRow
        {
            AnalysisId = id,
            Index = index,
            Combinations = shard.Combinations,
            ScratchOffsets = [.. shard.Segments.Select(segment => offsets[segment])],
            Segments = [.. shard.Segments.Select(weights.WithUnits)],
        });
}
