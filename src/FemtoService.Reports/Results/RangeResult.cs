using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Reports.Results;

/// <summary>What a result at fixed N, or averaged over a range, is about.</summary>
internal abstract class RangeResult(
    AnalysisContext analysis, CoveredRange range, Estimation estimation, IEnumerable<string> warnings)
{
    /// <summary>The observable's name.</summary>
    /// <example>pairs</example>
    public string Observable { get; } = estimation.Observable.Name;

    /// <summary>What is histogrammed.</summary>
    /// <example>q</example>
    public Variable Variable { get; } = estimation.Observable.Variable;

    /// <summary>1 for single tracks, 2 for pairs, 3 for triplets, 4 for quadruplets.</summary>
    /// <example>2</example>
    public int Order { get; } = estimation.Observable.Order;

    /// <summary>What weights the tracks of one event by their emission points; null if nothing does.</summary>
    /// <example>planeWave</example>
    public WaveFunction? WaveFunction { get; } = estimation.Observable.WaveFunction;

    /// <summary>What K is measured against, as the query's `reference` chooses it; null for a density.</summary>
    /// <example>mixed</example>
    public ReferenceKind? ReferenceKind { get; } = estimation.SiblingsOnly ? null : estimation.Reference;

    /// <summary>Whether the densities are the sums of the observable's and its conjugate's.</summary>
    /// <example>false</example>
    public bool AddConjugate { get; } = estimation.Observable.AddConjugate;

    /// <summary>What 1 + K is divided by; null if nothing. The reference then holds that divisor.</summary>
    public OtherResult? DividedBy { get; } = analysis.DividedBy;

    /// <summary>The smeared observable by which 1 + K is corrected for the resolution; null if none.</summary>
    public OtherResult? ResolutionFrom { get; } = analysis.ResolutionFrom;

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

    /// <summary>(ΣW)² / ΣW² of their weights, which sets the size of the errors. Without any, their number.</summary>
    /// <example>931.4</example>
    public double EffectiveEvents { get; } = range.Weights.EffectiveEvents;

    /// <summary>The mixing classes that it is confined to; empty if it takes all.</summary>
    public IReadOnlyList<EventClassRange> EventClasses { get; } = range.Classes;

    /// <summary>The events in the range asked for that were not analyzed. The analysis's warnings say why.</summary>
    /// <example>0</example>
    public long EventsLeftOut { get; } = range.EventsLeftOut;

    /// <summary>The bin edges of each axis, that of any slices first. With several, bins are row-major.</summary>
    /// <example>[[0, 0.15, 0.3]]</example>
    public double[][] Edges { get; } = estimation.Binning().Edges;

    /// <summary>The symbol and unit of each axis, in the order of edges.</summary>
    public IReadOnlyList<AxisName> Axes { get; } = [.. estimation.Binning().Axes.Select(axis => new AxisName(axis))];

    /// <summary>The variable that the slices are in; null without slices.</summary>
    /// <example>kT</example>
    public SliceVariable? SliceVariable { get; } = estimation.Observable.Slices?.Variable;

    /// <summary>If the result is of one slice, its number, counted from 0; otherwise null.</summary>
    /// <example>0</example>
    public int? Slice { get; } =
        estimation is { Observable.Slices: not null, Bins.Slices: var (first, last) } && first == last ? first : null;

    /// <summary>The measured mean kT of the siblings in each slice shown, in GeV; null without slices.</summary>
    /// <example>[0.287]</example>
    public double?[]? MeanKt { get; } = analysis.Means?.Select(mean => mean.Kt).ToArray();

    /// <summary>Their measured mean mT, in GeV. An entry is also null if their masses differ.</summary>
    /// <example>[0.32]</example>
    public double?[]? MeanMt { get; } = analysis.Means?.Select(mean => mean.Mt).ToArray();

    /// <summary>The axis of a projection; otherwise null.</summary>
    /// <example>out</example>
    public Projection? Projection { get; } = estimation.Bins.Projection;

    /// <summary>Where a projection's sums over the other two axes end, in GeV; otherwise empty.</summary>
    /// <example>[0.16, 0.16]</example>
    public double[] Within { get; } = estimation.Binning().Within;

    /// <summary>What to know before quoting this result in particular.</summary>
    /// <example>["lambda is within three errors of 0, so the peak may be a fluctuation."]</example>
    public IReadOnlyList<string> Warnings { get; } = [.. warnings, .. analysis.Systematics?.Warnings ?? []];

    /// <summary>The analysis's own warnings, which include those of its datasets.</summary>
    /// <example>["Dataset 'run7': The file has no end marker."]</example>
    public IReadOnlyList<string> AnalysisWarnings { get; } = analysis.Warnings;

    internal AnalysisContext Analysis => analysis;

    internal IEnumerable<string> AllWarnings => [.. Warnings, .. AnalysisWarnings];

    protected static string[] WarningsOf(CumulantSpectrum spectrum) => spectrum.IsEmpty
        ? ["Every bin of this result is empty. Take a wider range of N, another slice, or axes that reach farther."]
        : [];
}
