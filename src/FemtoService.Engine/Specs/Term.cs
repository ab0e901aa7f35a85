namespace FemtoService.Engine.Specs;

/// <summary>
/// One term of a cumulant. Each has a counter of its own, and κ is the sum over the terms of
/// Multiplier × (a scale from the moments of n) × (the share of that counter's combinations in the bin).
/// </summary>
/// <param name="Counter">
/// A letter for the event of each track: aab is two tracks of one event and one of another.
/// </param>
/// <param name="Multiplier">Its whole-number factor in the usual cumulant.</param>
/// <param name="Field">The name of its density in results and exports.</param>
/// <param name="Label">The name of its density in words.</param>
internal sealed record Term(string Counter, int Multiplier, string Field, string Label)
{
    public static Term A { get; } = Sibling("a");

    public static Term Aa { get; } = Sibling("aa");

    public static Term Ab { get; } = FullyMixed("ab", -1);

    public static Term Aaa { get; } = Sibling("aaa");

    public static Term Aab { get; } = new("aab", -3, "partlyMixed", "partly mixed density");

    public static Term Abc { get; } = FullyMixed("abc", 2);

    private static Term[][] ByOrder { get; } = [[A], [Aa, Ab], [Aaa, Aab, Abc]];

    /// <summary>The sibling term comes first, and the fully mixed one, which gives the reference, last.</summary>
    public static IReadOnlyList<Term> OfCumulant(int order) => ByOrder[order - 1];

    private static Term Sibling(string counter) => new(counter, 1, "sibling", "sibling density");

    private static Term FullyMixed(string counter, int multiplier) =>
        new(counter, multiplier, "mixed", "mixed density");
}
