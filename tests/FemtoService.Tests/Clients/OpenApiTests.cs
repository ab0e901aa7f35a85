using System.Text.Json.Nodes;

namespace FemtoService.Tests.Clients;

public class OpenApiTests(SharedService service)
{
    private Task<JsonNode> DocumentAsync => service.Api.ReadAsync("/swagger/v1/swagger.json");

    [Fact]
    public async Task The_committed_document_is_the_one_served()
    {
        // Descriptions have the machine's own line ends.
        var served = (await service.Api.GetAsync("/swagger/v1/swagger.json")).Body.Replace(@"\r\n", @"\n", StringComparison.Ordinal) + "\n";
        var path = Path.Combine(Repository.Root, "docs", "openapi.json");
        if (Environment.GetEnvironmentVariable("FEMTO_UPDATE_OPENAPI") == "1")
        {
            File.WriteAllText(path, served);
            Assert.Skip("The document was rewritten.");
        }

        Assert.True(File.ReadAllText(path) == served, "The API has changed. Rerun with FEMTO_UPDATE_OPENAPI=1, and check the diff for breaks.");
    }

    [Fact]
    public async Task Every_field_has_a_description_and_every_plain_one_an_example()
    {
        var fields = (await DocumentAsync)["components"]!["schemas"]!.AsObject()
            .SelectMany(schema => schema.Value!["properties"]?.AsObject() ?? []).Select(field => field.Value!).ToList();

        Assert.NotEmpty(fields);
        Assert.All(fields, field =>
        {
            var hasOwnSchema = field.ToJsonString().Contains("$ref", StringComparison.Ordinal);
            Assert.True(field["description"] is not null && (hasOwnSchema || field["example"] is not null), field.GetPath());
        });
    }

    [Fact]
    public async Task Every_operation_and_parameter_is_described()
    {
        var operations = (await DocumentAsync)["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()).ToList();

        Assert.NotEmpty(operations);
        Assert.All(operations.Select(operation => operation.Value!), operation =>
        {
            Assert.True(operation["summary"] is not null && operation["operationId"] is not null, operation.GetPath());
            Assert.All(operation["parameters"]?.AsArray() ?? [], parameter => Assert.NotNull(parameter!["description"]));
        });
    }

    [Fact]
    public async Task The_example_requests_work()
    {
        var schemas = (await DocumentAsync)["components"]!["schemas"]!;

        var dataset = await service.Api.SimulateAsync(schemas["SimulationRequest"]!["example"]!.ToJsonString());
        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), schemas["AnalysisRequest"]!["example"]!.ToJsonString());

        Assert.Equal(dataset.Whole("events"), analysis.Whole("eventsAnalyzed") + analysis.Whole("eventsLeftOut"));
    }
}
