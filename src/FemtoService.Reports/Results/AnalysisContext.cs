using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Reports.Results;

/// <summary>What every result says about the analysis that it comes from.</summary>
/// <param name="Id">Tells analyses of the same name apart.</param>
/// <param name="Name">As a user typed it.</param>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Warnings">The analysis's warnings, which include those of its datasets.</param>
internal record AnalysisContext(Guid Id, string Name, AnalysisSpec Spec, IReadOnlyList<string> Warnings)
{
    public OtherResult? DividedBy { get; init; }

    public OtherResult? ResolutionFrom { get; init; }

    /// <summary>One for each slice that the result shows; null if they were not measured.</summary>
    public SliceMean[]? Means { get; init; }

    /// <summary>Those of the result's bins; null without variations.</summary>
    public Systematics? Systematics { get; init; }
}

/// <summary>An observable that enters another's result.</summary>
internal sealed class OtherResult(AnalysisContext analysis, string observable)
{
    /// <summary>The id of its analysis.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid AnalysisId { get; } = analysis.Id;

    /// <summary>The name of its analysis.</summary>
    /// <example>PYTHIA</example>
    public string AnalysisName { get; } = analysis.Name;

    /// <summary>Its name in that spec.</summary>
    /// <example>unlike</example>
    public string Observable { get; } = observable;
}
