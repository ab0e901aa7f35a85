using System.Text.Json.Nodes;

namespace FemtoService.Cli;

/// <summary>The spec that 'femto init' writes, which spells out the service's defaults.</summary>
internal static class StarterSpec
{
    private const string Resource = "starter.yaml";

    public static string Text()
    {
        using var reader = new StreamReader(typeof(StarterSpec).Assembly.GetManifestResourceStream(Resource)!);
        return reader.ReadToEnd();
    }

    public static JsonNode Field(string name) => SpecFile.ReadValue(Text(), field: "", Resource)![name]!.DeepClone();
}
