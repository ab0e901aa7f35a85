using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Fitting;

/// <summary>The fit in one range of N and one slice, or why there is none.</summary>
public sealed class RadiiItem
{
    internal RadiiItem(
        CoveredRange range, int? slice, double[]? sliceEdges, SliceMean? mean, FittedModel? fit, string? error)
    {
        MinMultiplicity = range.Multiplicities.Min;
        MaxMultiplicity = range.Multiplicities.Max;
        MeanMultiplicity = range.MeanMultiplicity;
        Events = range.Events;
        EffectiveEvents = range.Weights.EffectiveEvents;
        EventClasses = range.Classes;
        Slice = slice;
        SliceMin = sliceEdges?[slice!.Value];
        SliceMax = sliceEdges?[slice!.Value + 1];
        Parameters = fit?.Parameters;
        ChiSquare = fit?.ChiSquare;
        DegreesOfFreedom = fit?.DegreesOfFreedom;
        Error = error;
        Warnings = fit is null ? [] : [.. FitWarnings.Of(fit)];
        Formula = fit?.Model.Formula;
        MeanKt = mean?.Kt;
        MeanMt = mean?.Mt;
        Systematics = fit?.Systematics;
    }

    /// <summary>The lowest N really covered, in tracks.</summary>
    /// <example>11</example>
    public int MinMultiplicity { get; }

    /// <summary>The highest N really covered, in tracks.</summary>
    /// <example>30</example>
    public int MaxMultiplicity { get; }

    /// <summary>The mean N of its events, in tracks.</summary>
    /// <example>18.7</example>
    public double MeanMultiplicity { get; }

    /// <summary>The cube root of that mean, against which radii are nearly linear.</summary>
    /// <example>2.654</example>
    public double CubeRootMultiplicity => Math.Cbrt(MeanMultiplicity);

    /// <summary>The number of its events.</summary>
    /// <example>52000</example>
    public long Events { get; }

    /// <summary>(ΣW)² / ΣW² of their weights; without any, their number.</summary>
    /// <example>48113.6</example>
    public double EffectiveEvents { get; }

    /// <summary>The mixing classes that it is confined to; empty if it takes all.</summary>
    public IReadOnlyList<EventClassRange> EventClasses { get; }

    /// <summary>The slice, counted from 0; null without slices.</summary>
    /// <example>0</example>
    public int? Slice { get; }

    /// <summary>Where the slice begins, in GeV.</summary>
    /// <example>0.2</example>
    public double? SliceMin { get; }

    /// <summary>Where the slice ends, in GeV.</summary>
    /// <example>0.4</example>
    public double? SliceMax { get; }

    /// <summary>The measured mean kT of the slice's siblings, in GeV; null if there is none.</summary>
    /// <example>0.287</example>
    public double? MeanKt { get; }

    /// <summary>Their measured mean mT, in GeV; also null if their masses differ.</summary>
    /// <example>0.32</example>
    public double? MeanMt { get; }

    /// <summary>The best values, with their errors; null if the fit failed.</summary>
    public IReadOnlyList<FitParameter>? Parameters { get; }

    /// <summary>The parameters' shifts and systematic errors, in their order; null without variations.</summary>
    public Systematics? Systematics { get; }

    /// <summary>The sum of the squared pulls; null if the fit failed.</summary>
    /// <example>23.4</example>
    public double? ChiSquare { get; }

    /// <summary>The fitted bins, less the parameters; null if the fit failed.</summary>
    /// <example>21</example>
    public int? DegreesOfFreedom { get; }

    /// <summary>Why the fit failed; null if it did not.</summary>
    /// <example>The data do not determine radius: the error is as large as the value.</example>
    public string? Error { get; }

    /// <summary>What to know before quoting the parameters.</summary>
    /// <example>["lambda is within three errors of 0, so the peak may be a fluctuation."]</example>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether the fit has warnings, and so should not be quoted as it stands.</summary>
    /// <example>false</example>
    public bool Doubtful => Warnings.Count > 0;

    internal string? Formula { get; }

    internal FitParameter? Parameter(string name) => Parameters?.First(parameter => parameter.Name == name);
}
