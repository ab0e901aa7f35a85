using NJsonSchema.CodeGeneration.CSharp;
using NSwag;
using NSwag.CodeGeneration.CSharp;
using NSwag.CodeGeneration.OperationNameGenerators;

namespace FemtoService.ClientGenerator;

/// <summary>Runs NSwag on an OpenAPI document.</summary>
internal static class ClientCode
{
    public static async Task<string> GenerateAsync(string json)
    {
        var document = await OpenApiDocument.FromJsonAsync(ClientDocument.From(json));
        var settings = new CSharpClientGeneratorSettings
        {
            ClassName = "FemtoClient",
            OperationNameGenerator = new SingleClientFromOperationIdOperationNameGenerator(),
            ParameterNameGenerator = new CamelCaseParameters(),
            GenerateOptionalParameters = true,
            UseBaseUrl = false,
            ExceptionClass = "FemtoException",
            GenerateExceptionClasses = false,
            CSharpGeneratorSettings =
            {
                Namespace = "FemtoService.Client",
                JsonLibrary = CSharpJsonLibrary.SystemTextJson,
                JsonLibraryVersion = 10,
                ArrayType = "System.Collections.Generic.IReadOnlyList",
                ArrayInstanceType = "System.Collections.Generic.List",
                GenerateDataAnnotations = false,
                GenerateNullableReferenceTypes = true,
                GenerateOptionalPropertiesAsNullable = true,
            },
        };
        return new CSharpClientGenerator(document, settings).GenerateFile().ReplaceLineEndings("\n").TrimEnd() + "\n";
    }
}
