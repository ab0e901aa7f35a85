using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>One model fitted in each range of N and each slice.</summary>
internal sealed record Radii
{
    /// <summary>The observable's name.</summary>
    /// <example>pairs</example>
    public required string Observable { get; init; }

    /// <summary>The shape of the peak.</summary>
    /// <example>gaussian</example>
    public required FitModel Model { get; init; }

    /// <summary>What was fitted, before its average over each bin.</summary>
    /// <example>1 + K2 = norm (1 + lambda exp(−(Q radius/ħc)^2))</example>
    public required string Formula { get; init; }

    /// <summary>What is sliced; null without slices.</summary>
    /// <example>kT</example>
    public required SliceVariable? SliceVariable { get; init; }

    /// <summary>By range of N, and within each by slice.</summary>
    public required IReadOnlyList<RadiiItem> Items { get; init; }

    /// <summary>The analysis's own warnings, which include those of its datasets.</summary>
    /// <example>["Dataset 'run7': The events' weights vary. They are not applied: every event counts once."]</example>
    public required IReadOnlyList<string> AnalysisWarnings { get; init; }

    internal List<string> ParameterNames =>
        [.. Items.First(item => item.Parameters is not null).Parameters!.Select(parameter => parameter.Name)];
}

/// <summary>The fit in one range of N and one slice, or why there is none.</summary>
internal sealed class RadiiItem(CoveredRange range, int? slice, double[]? sliceEdges, Fit? fit, string? error)
{
    /// <summary>The lowest N really covered, in tracks.</summary>
    /// <example>11</example>
    public int MinMultiplicity { get; } = range.Multiplicities.Min;

    /// <summary>The highest N really covered, in tracks.</summary>
    /// <example>30</example>
    public int MaxMultiplicity { get; } = range.Multiplicities.Max;

    /// <summary>The mean N of its events, in tracks.</summary>
    /// <example>18.7</example>
    public double MeanMultiplicity { get; } = range.MeanMultiplicity;

    /// <summary>The number of its events.</summary>
    /// <example>52000</example>
    public long Events { get; } = range.Events;

    /// <summary>The slice, counted from 0; null without slices.</summary>
    /// <example>0</example>
    public int? Slice { get; } = slice;

    /// <summary>Where the slice begins, in GeV.</summary>
    /// <example>0.2</example>
    public double? SliceMin { get; } = sliceEdges?[slice!.Value];

    /// <summary>Where the slice ends, in GeV.</summary>
    /// <example>0.4</example>
    public double? SliceMax { get; } = sliceEdges?[slice!.Value + 1];

    /// <summary>The best values, with their errors; null if the fit failed.</summary>
    public IReadOnlyList<FitParameter>? Parameters { get; } = fit?.Parameters;

    /// <summary>With the variances that the curve predicts; null if the fit failed.</summary>
    /// <example>23.4</example>
    public double? ChiSquare { get; } = fit?.ChiSquare;

    /// <summary>The fitted bins, less the parameters; null if the fit failed.</summary>
    /// <example>21</example>
    public int? DegreesOfFreedom { get; } = fit?.DegreesOfFreedom;

    /// <summary>Why the fit failed; null if it did not.</summary>
    /// <example>The data do not determine radius: the error is as large as the value.</example>
    public string? Error { get; } = error;

    /// <summary>What to know before quoting the parameters.</summary>
    /// <example>["lambda is within three errors of 0, so the peak may be a fluctuation."]</example>
    public IReadOnlyList<string> Warnings { get; } = fit?.Warnings ?? [];

    /// <summary>Whether the fit has warnings, and so should not be quoted as it stands.</summary>
    /// <example>false</example>
    public bool Doubtful => Warnings.Count > 0;

    internal FitParameter? Parameter(string name) => Parameters?.First(parameter => parameter.Name == name);
}
