using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;

namespace FemtoService.Results;

internal record FactorQuery : ICheckable
{
    /// <summary>Takes n from this observable's particles. By default from the analysis's.</summary>
    /// <example>pairs</example>
    public string? Observable { get; init; }

    /// <summary>
    /// Only some mixing classes: columns with a class or a run of them, counted from 0. Those of `vertexZ` are `vz`.
    /// </summary>
    /// <example>centrality:0-1</example>
    [JsonPropertyOrder(4)]
    public string? EventClasses { get; init; }

    public virtual void Check(Faults faults) =>
        faults.Require(Observable is not "", "observable", "Give an observable's name, or leave this out.");
}
