using FemtoService.Access;
using FemtoService.Reports.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>Documents the role that each route needs, and the Idempotency-Key of those that heed one.</summary>
internal sealed class AccessFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        var rule = metadata.OfType<AccessRule>().LastOrDefault()
            ?? AccessRule.ByMethod(context.ApiDescription.HttpMethod!);
        operation.Description = $"With keys on, this needs the role `{ApiJson.Spell(rule.Least!)}`.";
        if (metadata.OfType<IdempotencyMetadata>().Any())
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = Submission.Header,
                In = ParameterLocation.Header,
                Description = "Any unique text, such as a UUID. Sending the request again with it creates nothing new.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            });
        }
    }
}
