using FemtoService.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>Documents the files that a route can answer with.</summary>
internal sealed class DownloadFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        if (metadata.OfType<DownloadMetadata>().SingleOrDefault() is not { } files)
        {
            return;
        }

        var content = operation.Responses!.GetValueOrDefault("200")?.Content
            ?? new Dictionary<string, OpenApiMediaType>();
        foreach (var type in files.ContentTypes)
        {
            content[type] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
        }

        operation.Responses!["200"] = new OpenApiResponse { Description = "OK", Content = content };
    }
}
