using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Results;

/// <summary>What a result at fixed N, or averaged over a range, is about.</summary>
internal abstract class RangeResult(StoredRange stored, Estimation estimation, IEnumerable<string> warnings)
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
    public int MinMultiplicity { get; } = stored.Range.Multiplicities.Min;

    /// <summary>The highest N really covered, in tracks.</summary>
    /// <example>9</example>
    public int MaxMultiplicity { get; } = stored.Range.Multiplicities.Max;

    /// <summary>The lowest n really covered, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MinCount { get; } = stored.Range.Counts?.Min;

    /// <summary>The highest n really covered, in tracks; null unless n is held fixed too.</summary>
    /// <example>3</example>
    public int? MaxCount { get; } = stored.Range.Counts?.Max;

    /// <summary>The number of events behind these values.</summary>
    /// <example>1097</example>
    public long Events { get; } = stored.Range.Events;

    /// <summary>The other events in the range asked for: too rare for a subsample, or only filling a buffer.</summary>
    /// <example>0</example>
    public long EventsLeftOut { get; } = stored.Range.EventsLeftOut;

    /// <summary>The bin edges of each axis, that of any slices first. With several, bins are row-major.</summary>
    /// <example>[[0, 0.15, 0.3]]</example>
    public double[][] Edges { get; } = estimation.Binning().Edges;

    /// <summary>What each list of edges is of.</summary>
    public IReadOnlyList<AxisName> Axes { get; } = [.. estimation.Binning().Axes.Select(axis => new AxisName(axis))];

    /// <summary>What the leading axis slices; null without slices.</summary>
    /// <example>kT</example>
    public SliceVariable? SliceVariable { get; } = estimation.Observable.Slices?.Variable;

    /// <summary>The one slice that this is, counted from 0; otherwise null.</summary>
    /// <example>0</example>
    public int? Slice { get; } =
        estimation is { Observable.Slices: not null, Bins.Slices: var (first, last) } && first == last ? first : null;

    /// <summary>The axis of a projection; otherwise null.</summary>
    /// <example>out</example>
    public Projection? Projection { get; } = estimation.Bins.Projection;

    /// <summary>Where a projection's sums over the other two axes end, in GeV; otherwise empty.</summary>
    /// <example>[0.16, 0.16]</example>
    public double[] Within { get; } = estimation.Binning().Within;

    /// <summary>What to know before quoting this result in particular.</summary>
    /// <example>["lambda is within three errors of 0, so the peak may be a fluctuation."]</example>
    public IReadOnlyList<string> Warnings { get; } = [.. warnings];

    /// <summary>The analysis's own warnings, which include those of its datasets.</summary>
    /// <example>["Dataset 'run7': The events' weights vary. They are not applied: every event counts once."]</example>
    public IReadOnlyList<string> AnalysisWarnings { get; } = stored.Analysis.Row.Warnings;

    internal IEnumerable<string> AllWarnings => [.. Warnings, .. AnalysisWarnings];

    protected static string[] WarningsOf(CumulantSpectrum spectrum) => spectrum.IsEmpty
        ? ["Every bin of this result is empty. Take a wider range of N, another slice, or axes that reach farther."]
        : [];
}
