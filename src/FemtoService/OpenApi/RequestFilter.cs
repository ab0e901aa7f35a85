using FemtoService.Http;
using FemtoService.Reports.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace FemtoService.OpenApi;

/// <summary>
/// Documents the queries and bodies that endpoints bind themselves, and the parameters in their paths.
/// </summary>
internal sealed class RequestFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        operation.Parameters ??= [];
        foreach (var parameter in operation.Parameters.OfType<OpenApiParameter>())
        {
            (parameter.Description, parameter.Example) = parameter.Name == "observable"
                ? ("The observable's name in the spec.", "pairs")
                : ("The id that was returned at creation.", "019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10");
        }

        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        foreach (var parameter in metadata.OfType<QueryMetadata>().SelectMany(query => Parameters(query.Type, context)))
        {
            operation.Parameters.Add(parameter);
        }

        if (metadata.OfType<BodyMetadata>().FirstOrDefault() is { } body)
        {
            operation.RequestBody = body.Type == typeof(Stream) ? FileBody() : JsonBody(body.Type, context);
        }
    }

    private static IEnumerable<OpenApiParameter> Parameters(Type query, OperationFilterContext context)
    {
        // The query's schema is only a source of parameters, so it stays out of the document; its enums go in.
        var scratch = new SchemaRepository(context.DocumentName);
        context.SchemaGenerator.GenerateSchema(query, scratch);
        foreach (var property in query.GetProperties())
        {
            context.SchemaGenerator.GenerateSchema(property.PropertyType, context.SchemaRepository);
        }

        var fields = scratch.Schemas[query.Name].Properties!;
        var order = ApiJson.Options.GetTypeInfo(query).Properties.ToDictionary(each => each.Name, each => each.Order);
        return fields.OrderBy(field => order[field.Key]).Select(each => Parameter(each.Key, (OpenApiSchema)each.Value));
    }

    private static OpenApiParameter Parameter(string name, OpenApiSchema schema)
    {
        var parameter = new OpenApiParameter
        {
            Name = name,
            In = ParameterLocation.Query,
            Description = schema.Description,
            Schema = schema,

            // Swagger UI sends the first example unless it is cleared, and a made-up 'columns' would fail an import.
            Examples = new Dictionary<string, IOpenApiExample>
            {
                ["default"] = new OpenApiExample { Summary = "Left out" },
                ["example"] = new OpenApiExample { Summary = "Example", Value = schema.Example },
            },
        };
        schema.Description = null;
        schema.Example = null;
        return parameter;
    }

    private static OpenApiRequestBody JsonBody(Type type, OperationFilterContext context) => new()
    {
        Required = true,
        Content = new Dictionary<string, OpenApiMediaType>
        {
            ["application/json"] = new()
            {
                Schema = context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository),
            },
        },
    };

    private static OpenApiRequestBody FileBody()
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var files = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file, Description = "Files, in order." };
        return new OpenApiRequestBody
        {
            Required = true,
            Description = "The file itself, under any content type, or multipart with one or more files.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/octet-stream"] = new() { Schema = file },
                ["multipart/form-data"] = new()
                {
                    Schema = new OpenApiSchema
                    {
                        Type = JsonSchemaType.Object,
                        Properties = new Dictionary<string, IOpenApiSchema> { ["files"] = files },
                    },
                },
            },
        };
    }
}
