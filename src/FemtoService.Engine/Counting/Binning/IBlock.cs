namespace FemtoService.Engine.Counting.Binning;

/// <summary>The combinations whose keys a kernel has just estimated, a vector at a time.</summary>
internal interface IBlock
{
    /// <summary>The cell of one of them, computed in double precision.</summary>
    int ExactCell(int vector, int lane);
}

/// <summary>A block of triplets.</summary>
internal interface ITripletBlock : IBlock
{
    /// <summary>The rows of a triplet's tracks in the lineup.</summary>
    (int First, int Second, int Third) TracksOf(int vector, int lane);
}
