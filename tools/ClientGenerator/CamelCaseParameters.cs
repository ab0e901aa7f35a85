using NSwag;
using NSwag.CodeGeneration;

namespace FemtoService.ClientGenerator;

/// <summary>NSwag's own would call the header Idempotency-Key "idempotency_Key".</summary>
internal sealed class CamelCaseParameters : IParameterNameGenerator
{
    public string Generate(OpenApiParameter parameter, IEnumerable<OpenApiParameter> allParameters) =>
        char.ToLowerInvariant(parameter.Name[0]) + parameter.Name[1..].Replace("-", "", StringComparison.Ordinal);
}
