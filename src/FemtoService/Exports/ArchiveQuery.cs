using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Views;

namespace FemtoService.Exports;

internal sealed record ArchiveQuery : ExportQuery, ICheckable
{
    /// <summary>That of the files in the archive. By default `hepdata`, which makes it a HEPData submission.</summary>
    /// <example>hepdata</example>
    public ExportFormat Format { get; init; } = ExportFormat.Hepdata;

    /// <summary>
    /// Only some mixing classes: columns with a class or a run of them, counted from 0. Those of `vertexZ` are `vz`.
    /// </summary>
    /// <example>centrality:0-1</example>
    [JsonPropertyOrder(4)]
    public string? EventClasses { get; init; }

    /// <summary>
    /// What K is measured against in the observables with a wave function. By default `mixed`, or `siblings` if no
    /// events were mixed.
    /// </summary>
    /// <example>siblings</example>
    [JsonPropertyOrder(6)]
    public ReferenceKind? Reference { get; init; }

    public void Check(Faults faults)
    {
        // Every format is allowed.
    }
}
