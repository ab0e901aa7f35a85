using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>Events that were mixed with each other, and the factors of the analysis's particles in them.</summary>
internal sealed record SubsampleFactors : CorrectionFactors
{
    [SetsRequiredMembers]
    public SubsampleFactors(SubsampleSummary subsample, MixingSpec mixing)
        : base(subsample.Factors)
    {
        MinMultiplicity = subsample.Multiplicities.Min;
        MaxMultiplicity = subsample.Multiplicities.Max;
        MinCount = subsample.Counts?.Min;
        MaxCount = subsample.Counts?.Max;
        EventClasses = subsample.MixingClass is { } mixingClass ? ClassChoice.Only(mixingClass, mixing).Ranges : [];
        VertexClass = mixing.VertexZ is null ? null : EventClasses[0].First;
        Events = subsample.Events;
        SumOfWeights = subsample.Weights.Sum;
        EffectiveEvents = subsample.Weights.EffectiveEvents;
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

    /// <summary>The sum of their weights, by which it enters a range. Without any, their number.</summary>
    /// <example>41.2</example>
    public double SumOfWeights { get; }

    /// <summary>(ΣW)² / ΣW².</summary>
    /// <example>30.5</example>
    public double EffectiveEvents { get; }

    /// <summary>Its class in each column that has mixing classes.</summary>
    public IReadOnlyList<EventClassRange> EventClasses { get; }
}
