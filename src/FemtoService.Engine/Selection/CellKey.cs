namespace FemtoService.Engine.Selection;

/// <summary>What decides an event's subsample. It is looked up for every event, and a tuple hashes slowly.</summary>
internal readonly record struct CellKey(int Multiplicity, int Count, int MixingClass)
{
    public override int GetHashCode() => (MixingClass * 1021 + Multiplicity) * 4099 + Count;
}
