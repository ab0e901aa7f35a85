using System.Diagnostics.CodeAnalysis;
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
        (MinCount, MaxCount, Events) = (row.MinCount, row.MaxCount, row.Events);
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

    /// <summary>The number of its events, without those that only fill a buffer.</summary>
    /// <example>36</example>
    public long Events { get; }
}
