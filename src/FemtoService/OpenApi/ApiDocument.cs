using FemtoService.Engine.Specs;
using FemtoService.Formats.Options;
using FemtoService.Http;
using FemtoService.Reports.Results;
using FemtoService.Storage.Database;
using Microsoft.OpenApi;

namespace FemtoService.OpenApi;

/// <summary>The OpenAPI document, whose descriptions and examples are the XML comments of the types it shows.</summary>
internal static class ApiDocument
{
    public static void AddApiDocument(this IServiceCollection services)
    {
        services.AddEndpointsApiExplorer();
        services.AddSwaggerGen(options =>
        {
            options.SwaggerDoc("v1", new OpenApiInfo
            {
                Title = "FemtoService",
                Version = "v1",
                Description = "Internal cumulants of two to four particles at fixed charged multiplicity N. Upload a "
                    + "dataset, submit an analysis, and read its cumulants. Momenta are in GeV. Multiplicity ranges "
                    + "include both ends; kinematic ranges are [min, max).",
            });
            Type[] documented =
                [typeof(ApiDocument), typeof(AnalysisSpec), typeof(ImportOptions), typeof(Radii), typeof(FemtoDb)];
            foreach (var type in documented)
            {
                options.IncludeXmlComments(type.Assembly);
            }

            options.CustomSchemaIds(SchemaName);
            options.SupportNonNullableReferenceTypes();

            // A bare reference could not carry the field's own description.
            options.UseAllOfToExtendReferenceSchemas();
            options.OperationFilter<RequestFilter>();
            options.OperationFilter<AccessFilter>();
            options.OperationFilter<DownloadFilter>();
            options.AddSecurityDefinition("key", new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "An access key. A service on loopback that has no keys needs none.",
            });
            options.AddSecurityRequirement(document => new() { [new("key", document)] = [] });
            options.DocumentFilter<VariableSchema>();
            options.SchemaFilter<RequestExamples>();
            options.SchemaFilter<ResponseSchemaFilter>();
        });
    }

    public static void UseApiDocument(this WebApplication app)
    {
        app.UseSwagger();
        app.UseSwaggerUI(options => options.DocumentTitle = "FemtoService");
    }

    // Generated clients take these as the names of their types.
    private static string SchemaName(Type type) => type.GenericTypeArguments is [var item]
        ? item.Name + (type.GetGenericTypeDefinition() == typeof(Page<>) ? "Page" : "List")
        : type.Name;
}
