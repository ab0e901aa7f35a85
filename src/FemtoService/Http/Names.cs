using FemtoService.Engine.Specs;

namespace FemtoService.Http;

/// <summary>The labels that users give to datasets, analyses and keys.</summary>
internal static class Names
{
    public const int MaxLength = 200;

    public static void CheckName(this Faults faults, string? name) =>
        faults.Require(
            name is null or { Length: >= 1 and <= MaxLength }, "name", $"Must be 1 to {MaxLength} characters.");
}
