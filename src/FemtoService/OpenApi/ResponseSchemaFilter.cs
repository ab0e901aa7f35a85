using FemtoService.Engine.Specs;
using FemtoService.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>
/// A response always has all its fields, and may gain more in a later version. Requests are the reverse.
/// </summary>
internal sealed class ResponseSchemaFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Properties.Count: > 0 } model)
        {
            return;
        }

        var isRequest = context.Type.IsAssignableTo(typeof(ICheckable))
            || context.Type.Namespace == typeof(AnalysisSpec).Namespace;
        if (!isRequest)
        {
            model.AdditionalPropertiesAllowed = true;
            model.Required = new SortedSet<string>(context.Type == typeof(Problem)
                ? model.Properties.Keys.Except(["errors"])
                : model.Properties.Keys);
        }
    }
}
