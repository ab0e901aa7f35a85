using FemtoService.Engine.Specs;

namespace FemtoService.Results;

internal record FactorQuery : ICheckable
{
    /// <summary>Takes n from this observable's particles. By default from the analysis's.</summary>
    /// <example>pairs</example>
    public string? Observable { get; init; }

    public virtual void Check(Faults faults) =>
        faults.Require(Observable is not "", "observable", "Give an observable's name, or leave this out.");
}
