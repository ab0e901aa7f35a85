namespace FemtoService.Engine.Counting.Binning;

/// <summary>The combinations whose keys a kernel has just estimated, a vector at a time.</summary>
internal interface IBlock
{
    /// <summary>The cell of one of them, computed in double precision.</summary>
    int ExactCell(int vector, int lane);
}
