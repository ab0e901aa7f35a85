using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Variables;

namespace FemtoService.Results;

/// <summary>What a result at fixed N, or averaged over a range, is about.</summary>
internal abstract class RangeResult(CoveredRange range, Estimation estimation)
{
    /// <summary>The observable's name.</summary>
    /// <example>pairs</example>
    public string Observable { get; } = estimation.Observable.Name;

    /// <summary>What is histogrammed.</summary>
    /// <example>q</example>
    public Variable Variable { get; } = estimation.Observable.Variable;

    /// <summary>1 for single tracks, 2 for pairs, 3 for triplets.</summary>
    /// <example>2</example>
    public int Order { get; } = estimation.Observable.Order;

    /// <summary>The lowest N really covered, in tracks.</summary>
    /// <example>4</example>
    public int MinMultiplicity { get; } = range.Multiplicities.Min;

    /// <summary>The highest N really covered, in tracks.</summary>
    /// <example>9</example>
    public int MaxMultiplicity { get; } = range.Multiplicities.Max;

    /// <summary>The lowest n really covered, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MinCount { get; } = range.Counts?.Min;

    /// <summary>The highest n really covered, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MaxCount { get; } = range.Counts?.Max;

    /// <summary>The number of events behind these values.</summary>
    /// <example>1097</example>
    public long Events { get; } = range.Events;

    /// <summary>The other events in the range asked for: too rare for a subsample, or only filling a buffer.</summary>
    /// <example>0</example>
    public long EventsLeftOut { get; } = range.EventsLeftOut;

    /// <summary>The bin edges of each axis, in the variable's unit. With two axes, bins are row-major.</summary>
    /// <example>[[0, 0.15, 0.3]]</example>
    public double[][] Edges { get; } = estimation.Binning().Edges;
}
