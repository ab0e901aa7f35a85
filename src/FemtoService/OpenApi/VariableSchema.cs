using System.Text.Json.Nodes;
using FemtoService.Engine.Variables;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>Shows the variables as an enum of their names, which is how they are serialized.</summary>
internal sealed class VariableSchema : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        swaggerDoc.Components!.Schemas![nameof(Variable)] = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Enum = [.. Variable.All.Select(variable => (JsonNode)variable.Name)],
            Description = string.Join('\n', Variable.All.Select(variable => $"- `{variable}`: {variable.Description}")),
        };
}
