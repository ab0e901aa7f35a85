using System.Text.Json.Serialization;
using FemtoService.Engine.Errors;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>What a plot and an archive both take.</summary>
internal abstract record ExportQuery
{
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
}
