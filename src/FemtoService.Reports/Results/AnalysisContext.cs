using FemtoService.Engine.Specs;

namespace FemtoService.Reports.Results;

/// <summary>What every result says about the analysis that it comes from.</summary>
/// <param name="Id">Tells analyses of the same name apart.</param>
/// <param name="Name">As a user typed it.</param>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Warnings">The analysis's warnings, which include those of its datasets.</param>
internal record AnalysisContext(Guid Id, string Name, AnalysisSpec Spec, IReadOnlyList<string> Warnings);
