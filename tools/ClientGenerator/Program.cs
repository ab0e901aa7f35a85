using FemtoService.ClientGenerator;
using NJsonSchema.CodeGeneration.CSharp;
using NSwag;
using NSwag.CodeGeneration.CSharp;
using NSwag.CodeGeneration.OperationNameGenerators;

const string Source = "docs/openapi.json";
const string Target = "src/FemtoService.Client/FemtoClient.g.cs";

var document = await OpenApiDocument.FromJsonAsync(ClientDocument.From(await File.ReadAllTextAsync(Source)));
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
var code = new CSharpClientGenerator(document, settings).GenerateFile().ReplaceLineEndings("\n").TrimEnd() + "\n";
code = LaterParameters.WithOverloads(code);

if (args is not ["--check"])
{
    await File.WriteAllTextAsync(Target, code);
}
else if (await File.ReadAllTextAsync(Target) != code)
{
    await Console.Error.WriteLineAsync($"{Target} is stale. Run: dotnet run --project tools/ClientGenerator");
    return 1;
}

return 0;
