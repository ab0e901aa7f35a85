namespace FemtoService.Engine.Specs;

/// <summary>The mixing classes in one event column.</summary>
/// <param name="Field">Its path within `mixing`.</param>
/// <param name="Column">The column's name.</param>
/// <param name="Bins">The classes.</param>
internal sealed record ClassAxis(string Field, string Column, AxisSpec Bins)
{
    public int Classes => (int)Bins.BinCount;
}
