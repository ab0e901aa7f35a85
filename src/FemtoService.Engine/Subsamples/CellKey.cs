namespace FemtoService.Engine.Subsamples;

/// <summary>An N and an n as a dictionary key. It is looked up for every event, and a tuple hashes slowly.</summary>
internal readonly record struct CellKey(int Multiplicity, int Count)
{
    public override int GetHashCode() => Multiplicity * 4099 + Count;
}
