using FemtoService.Engine.Selection;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Cumulants;

/// <summary>Which of an observable's stored bins a result shows, and which it merges.</summary>
internal sealed record BinChoice
{
    /// <summary>How many bins to merge on each axis of the variable, before any projection.</summary>
    public int Rebin { get; init; } = 1;

    /// <summary>The slices to take as one; null keeps each.</summary>
    public ClosedRange? Slices { get; init; }

    /// <summary>The only axis of the variable to show; null keeps each.</summary>
    public Projection? Projection { get; init; }

    /// <summary>How far a projection sums over the other axes; null for the lowest fifth of their bins.</summary>
    public double? Within { get; init; }

    /// <summary>How many bins of another axis a projection sums over.</summary>
    public int BinsWithin(double[] edges) => Within is { } within
        ? edges.Skip(1).Count(edge => RoundingMargin.Lower(edge) <= within)
        : Math.Max(1, (edges.Length - 1) / 5);
}
