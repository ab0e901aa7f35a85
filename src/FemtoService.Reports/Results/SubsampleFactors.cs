using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>Events that were mixed with each other, and the factors of the analysis's particles in them.</summary>
internal sealed record SubsampleFactors : CorrectionFactors
{
    [SetsRequiredMembers]
    public SubsampleFactors(SubsampleSummary subsample)
        : base(subsample.Factors)
    {
        MinMultiplicity = subsample.Multiplicities.Min;
        MaxMultiplicity = subsample.Multiplicities.Max;
        MinCount = subsample.Counts?.Min;
        MaxCount = subsample.Counts?.Max;
        VertexClass = subsample.MixingClass;
        Events = subsample.Events;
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
}
