using FemtoService.Engine.Specs;

namespace FemtoService.Analyses;

internal sealed record DifferenceQuery : ICheckable
{
    /// <summary>The id of the other analysis. It must be given.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid? From { get; init; }

    public void Check(Faults faults) => faults.Require(From is not null, "from", "Give the id of the other analysis.");
}
