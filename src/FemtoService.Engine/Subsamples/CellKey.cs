namespace FemtoService.Engine.Subsamples;

/// <summary>What decides an event's subsample. It is looked up for every event, and a tuple hashes slowly.</summary>
internal readonly record struct CellKey(int Multiplicity, int Count, int VertexClass)
{
    public override int GetHashCode() => (VertexClass * 1021 + Multiplicity) * 4099 + Count;
}
