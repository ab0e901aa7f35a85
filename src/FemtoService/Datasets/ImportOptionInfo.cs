using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using FemtoService.Formats.Options;
using FemtoService.Reports.Json;

namespace FemtoService.Datasets;

/// <summary>An import option, as a field of a form.</summary>
internal sealed class ImportOptionInfo(PropertyInfo option, DisplayAttribute display)
{
    public static IReadOnlyList<ImportOptionInfo> All { get; } =
    [
        .. from option in typeof(ImportOptions).GetProperties()
           let display = option.GetCustomAttribute<DisplayAttribute>()!
           orderby display.Order
           select new ImportOptionInfo(option, display),
    ];

    /// <summary>Its name in the query of an upload.</summary>
    /// <example>momentumUnit</example>
    public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(option.Name);

    /// <summary>A few words to put beside its field.</summary>
    /// <example>Momentum unit</example>
    public string Label { get; } = display.Name!;

    /// <summary>Text to show in its field while that is empty; null if there is none.</summary>
    /// <example>event:evtId,px:Muon_Px,…</example>
    public string? Placeholder { get; } = display.Prompt;

    /// <summary>The values that it can take; empty if it takes text.</summary>
    /// <example>["GeV", "MeV"]</example>
    public IReadOnlyList<string> Choices { get; } =
        Nullable.GetUnderlyingType(option.PropertyType) is { IsEnum: true } type
            ? [.. Enum.GetValues(type).Cast<Enum>().Select(ApiJson.Spell)]
            : [];
}
