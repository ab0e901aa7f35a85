using System.Text.Json;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Reports.Json;

namespace FemtoService.Analyses;

/// <summary>
/// Counts a few events in memory while the database is being opened, so that the first real analysis finds its code
/// compiled.
/// </summary>
internal static class WarmUp
{
    public static void Run()
    {
        var json = JsonElement.Parse($$"""{"datasetIds": ["{{Guid.Empty}}"]}""");
        var request = (AnalysisRequest)StrictReader.Read<AnalysisRequest>(json).WithDefaults();
        var spec = ApiJson.Read<AnalysisRequest>(ApiJson.Write(request));
        var sample = new SimulationSpec { Model = SimulationModel.Uncorrelated, Events = 40, Seed = 1 };
        var batch = EventSimulator.Generate(sample).First();
        var selector = new EventSelector(spec);
        var census = new MultiplicityCensus();
        for (var index = 0; index < batch.Events; index++)
        {
            census.Add(selector.Select(batch, index, sizesOnly: true)!);
        }

        var shards = ShardPlanner.Plan(new SubsamplePlan(census.Cells, spec).Subsamples, spec, workers: 1);
        new SegmentCounter(spec, new WorkMeter(_ => { }), VectorWidths.Best)
            .Count(shards[0].Segments[0], selector.Select(batch, 0, sizesOnly: false)!.CopyTo);
    }
}
