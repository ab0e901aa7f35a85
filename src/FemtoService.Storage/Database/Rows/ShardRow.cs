using FemtoService.Engine.Mixing;

namespace FemtoService.Storage.Database.Rows;

/// <summary>One counting job. These rows exist only while their analysis runs.</summary>
internal sealed class ShardRow
{
    public required Guid AnalysisId { get; init; }

    public required int Index { get; init; }

    /// <summary>The combinations expected, by which progress is weighted.</summary>
    public required double Combinations { get; init; }

    public double Progress { get; set; }

    /// <summary>Where each segment starts to read.</summary>
    public required long[] ScratchOffsets { get; init; }

    public required IReadOnlyList<Segment> Segments { get; init; }

    /// <summary>
    /// For each segment, the counts of each observable, by <see cref="CountsCodec"/>; null until counted.
    /// </summary>
    public byte[]? Counts { get; set; }
}
