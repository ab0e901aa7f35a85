using System.Text.Json.Nodes;
using FemtoService.Analyses;
using FemtoService.Datasets;
using FemtoService.Fits;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>Whole requests that work. The fields' own examples, put together, would contradict each other.</summary>
internal sealed class RequestExamples : ISchemaFilter
{
    private static readonly Dictionary<Type, string> Examples = new()
    {
        [typeof(SimulationRequest)] = """{"model": "boseEinstein", "events": 10000, "seed": 1, "radius": 1.5}""",
        [typeof(ServerImportRequest)] = """{"paths": ["/data/run7/**/AO2D.root"], "options": {"tree": "O2track"}}""",
        [typeof(FitRequest)] = """{"observable": "pairs", "model": "gaussian", "min": 0.02, "max": 0.5}""",
        [typeof(AnalysisRequest)] = """
            {
              "name": "UA1 cuts",
              "datasetIds": ["019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10"],
              "acceptance": {"pt": {"min": 0.15}, "eta": {"min": -3, "max": 3}},
              "particles": {"species": ["pi+"], "azimuth": [{"min": 20, "max": 160}, {"min": -160, "max": -20}]},
              "observables": [
                {"name": "pairs", "variable": "q", "axes": [{"bins": 50, "max": 1}]},
                {"name": "triplets", "variable": "ghpAverage", "axes": [{"edges": [0, 0.1, 0.2, 0.4, 1]}]}
              ],
              "classes": [{"min": 2, "max": 10}, {"min": 11, "max": 30}]
            }
            """,
    };

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is OpenApiSchema { Properties.Count: > 0 } model && Examples.TryGetValue(context.Type, out var json))
        {
            model.Example = JsonNode.Parse(json);
        }
    }
}
