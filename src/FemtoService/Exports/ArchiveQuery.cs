using System.Text.Json.Serialization;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Exports;

internal sealed record ArchiveQuery : ICheckable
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

    /// <summary>Divides 1 + K by that of this observable, such as unlike-sign pairs. Their bins must match.</summary>
    /// <example>unlike</example>
    [JsonPropertyOrder(7)]
    public string? DivideBy { get; init; }

    /// <summary>Takes the divisor from this analysis, by default from its observable of the same name.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? DivideByAnalysis { get; init; }

    /// <summary>Multiplies 1 + K by ideal over smeared: this observable without its smearing, over itself.</summary>
    /// <example>smeared</example>
    [JsonPropertyOrder(7)]
    public string? ResolutionFrom { get; init; }

    /// <summary>Takes those two from this analysis, by default its only smeared observable with these bins.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? ResolutionFromAnalysis { get; init; }

    /// <summary>With variations: how a source's error follows from its shifts. By default `largest`.</summary>
    /// <example>rms</example>
    [JsonPropertyOrder(8)]
    public SystematicsRule Systematics { get; init; }

    internal RatioChoice Ratio => new(DivideBy, DivideByAnalysis, ResolutionFrom, ResolutionFromAnalysis);

    public void Check(Faults faults)
    {
        // Every format is allowed.
    }
}
