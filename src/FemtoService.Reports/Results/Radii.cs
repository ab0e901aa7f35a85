using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;

namespace FemtoService.Reports.Results;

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

    /// <summary>What weights the tracks of one event by their emission points; null if nothing does.</summary>
    /// <example>planeWave</example>
    public required WaveFunction? WaveFunction { get; init; }

    /// <summary>What K is measured against.</summary>
    /// <example>mixed</example>
    public required ReferenceKind ReferenceKind { get; init; }

    /// <summary>What 1 + K is divided by; null if nothing.</summary>
    public required OtherResult? DividedBy { get; init; }

    /// <summary>The smeared observable by which 1 + K is corrected for the resolution; null if none.</summary>
    public required OtherResult? ResolutionFrom { get; init; }

    /// <summary>What is sliced; null without slices.</summary>
    /// <example>kT</example>
    public required SliceVariable? SliceVariable { get; init; }

    /// <summary>The event column whose classes each have their own fits; null if the ranges of N do.</summary>
    /// <example>centrality</example>
    public required string? By { get; init; }

    /// <summary>By range of N or by class, and within each by slice.</summary>
    public required IReadOnlyList<RadiiItem> Items { get; init; }

    /// <summary>The analysis's own warnings, which include those of its datasets.</summary>
    /// <example>["Dataset 'run7': The file has no end marker."]</example>
    public required IReadOnlyList<string> AnalysisWarnings { get; init; }

    /// <exception cref="FitFailedException">Every fit has failed.</exception>
    public static Radii Of(
        AnalysisContext analysis, ObservableSpec observable, FitSpec fit, string? by, List<RadiiItem> items) => new()
        {
            Observable = observable.Name,
            Model = fit.Model,
            Formula = items.Find(item => item.Error is null)?.Formula
            ?? throw new FitFailedException($"Every fit failed. For the last one: {items[^1].Error}"),
            WaveFunction = observable.WaveFunction,
            ReferenceKind = fit.EstimationOf(analysis.Spec, observable).Reference,
            SliceVariable = observable.Slices?.Variable,
            DividedBy = analysis.DividedBy,
            ResolutionFrom = analysis.ResolutionFrom,
            By = by,
            Items = items,
            AnalysisWarnings = analysis.Warnings,
        };

    internal List<string> ParameterNames =>
        [.. Items.First(item => item.Parameters is not null).Parameters!.Select(parameter => parameter.Name)];
}
