using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Variables;

/// <param name="Symbol">As on a plot, with a subscript written _{so}.</param>
/// <param name="Unit">Null if it has none.</param>
/// <param name="Default">Its bins, unless a spec gives others.</param>
internal sealed record VariableAxis(string Symbol, string? Unit, AxisSpec Default);
