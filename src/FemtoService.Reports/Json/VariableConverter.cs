using System.Text.Json;
using System.Text.Json.Serialization;
using FemtoService.Engine.Variables;

namespace FemtoService.Reports.Json;

/// <summary>Spells a variable by its name, as if it were an enum value.</summary>
internal sealed class VariableConverter : JsonConverter<Variable>
{
    public override Variable Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Variable.Named(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, Variable value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Name);
}
