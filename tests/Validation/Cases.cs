namespace FemtoService.Validation;

/// <summary>What the studies run through.</summary>
internal static class Cases
{
    public static readonly int[] Multiplicities = [5, 10, 30];
    public static readonly int[] Depths = [10, 30, 100];
    public static readonly bool[] NoAndYes = [false, true];
}
