namespace FemtoService.Engine.Fitting;

/// <summary>Says why a fit gives no numbers.</summary>
internal sealed class FitFailedException(string message) : Exception(message);
