using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>Events that were mixed with each other, and the factors of the analysis's particles in them.</summary>
internal sealed record SubsampleFactors : CorrectionFactors
{
    [SetsRequiredMembers]
    public SubsampleFactors(SubsampleRow row)
        : base(row.Factors)
    {
        (MinMultiplicity, MaxMultiplicity) = (row.MinMultiplicity, row.MaxMultiplicity);
        (MinCount, MaxCount, VertexClass, Events) = (row.MinCount, row.MaxCount, row.VertexClass, row.Events);
    }

    /// <summary>The lowest N among its events, in tracks.</summary>
    /// <example>12</example>
    public int MinMultiplicity { get; }

    /// <summary>The highest N among its events, in tracks. It is above the lowest in a pool of rare N.</summary>
    /// <example>13</example>
    public int MaxMultiplicity { get; }

    /// <summary>The lowest n among its events, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MinCount { get; }

    /// <summary>The highest n among its events, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MaxCount { get; }

    /// <summary>Its class in mixing.vertexZ, counted from 0; null without such classes.</summary>
    /// <example>2</example>
    public int? VertexClass { get; }

    /// <summary>The number of its events, without those that only fill a buffer.</summary>
    /// <example>36</example>
    public long Events { get; }

    internal ClosedRange Multiplicities => new(MinMultiplicity, MaxMultiplicity);

    /// <summary>What classes really cover. One may be empty, or cover the same subsamples as another.</summary>
    public static List<ClosedRange> Covered(IEnumerable<MultiplicityClass> classes, List<SubsampleFactors> all) =>
    [
        .. classes.Select(range => all.FindAll(each => range.Contains(each.MinMultiplicity)))
            .Where(within => within.Count > 0)
            .Select(within => new ClosedRange(within[0].MinMultiplicity, within[^1].MaxMultiplicity))
            .Distinct(),
    ];
}
