namespace FemtoService.Engine;

internal static class Constants
{
    /// <summary>In GeV fm.</summary>
    public const double HbarC = 0.1973269804;

    public const double FineStructure = 1 / 137.035999084;
}
