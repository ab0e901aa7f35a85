using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>A run of the mixing classes in one event column.</summary>
public sealed record EventClassRange
{
    /// <summary>The column's name; `vz` for mixing.vertexZ.</summary>
    /// <example>centrality</example>
    public required string Column { get; init; }

    /// <summary>The first class, counted from 0.</summary>
    /// <example>0</example>
    public required int First { get; init; }

    /// <summary>The last class.</summary>
    /// <example>1</example>
    public required int Last { get; init; }

    /// <summary>Where the first class begins, in the column's unit.</summary>
    /// <example>0</example>
    public required double Min { get; init; }

    /// <summary>Where the last class ends.</summary>
    /// <example>30</example>
    public required double Max { get; init; }

    internal static EventClassRange Of(ClassAxis axis, ClosedRange classes)
    {
        var edges = axis.Bins.BinEdges();
        return new()
        {
            Column = axis.Column,
            First = classes.Min,
            Last = classes.Max,
            Min = edges[classes.Min],
            Max = edges[classes.Max + 1],
        };
    }
}
