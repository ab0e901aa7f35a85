namespace FemtoService.Engine.Specs;

/// <summary>A range of the multiplicity N, with both ends included.</summary>
public sealed record MultiplicityClass
{
    /// <summary>The lowest N, in tracks.</summary>
    /// <example>2</example>
    public int Min { get; init; }

    /// <summary>The highest N, in tracks; null for no upper limit.</summary>
    /// <example>10</example>
    public int? Max { get; init; }

    internal bool Contains(int multiplicity) => Min <= multiplicity && !(Max < multiplicity);

    /// <summary>Whether an edge of this class separates two multiplicities, the lower given first.</summary>
    internal bool Separates(int lower, int upper) => (lower < Min && Min <= upper) || (lower <= Max && Max < upper);

    internal void Check(Faults faults, int? tailFrom)
    {
        faults.Require(Min >= 0, "min", "Must be at least 0.");
        faults.Require(!(Max < Min), "max", $"Must be at least min ({Min}).");
        faults.Require(
            !(Min > tailFrom),
            "min",
            $"Must be at most mixing.tailFrom ({tailFrom}), since all N from there up are mixed together.");
        faults.Require(
            !(Max >= tailFrom),
            "max",
            $"Must be below mixing.tailFrom ({tailFrom}) or left out, since all N from there up are mixed together.");
    }
}
