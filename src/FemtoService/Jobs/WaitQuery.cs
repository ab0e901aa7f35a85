using FemtoService.Engine.Specs;

namespace FemtoService.Jobs;

internal sealed record WaitQuery : ICheckable
{
    /// <summary>Holds the reply until the status is final, for at most this many seconds, up to 60.</summary>
    /// <example>60</example>
    public double Wait { get; init; }

    public void Check(Faults faults) => faults.RequireWithin(Wait, 0, 60, "wait");
}
