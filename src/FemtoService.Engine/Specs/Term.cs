namespace FemtoService.Engine.Specs;

/// <summary>
/// One term of a cumulant. Each has a counter of its own, and κ is the sum over the terms of
/// Multiplier × (a scale from the moments of n) × (the share of that counter's combinations in the bin).
/// </summary>
/// <param name="Counter">
/// A letter for the event of each track: aab is two tracks of one event and one of another. A capital is a partner.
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

    public static Term AaaPrime { get; } = Sibling("aaA");

    public static Term AabPrime { get; } = PartlyMixed("aaB", -1, "aabPrime");

    public static Term AaPrimeB { get; } = PartlyMixed("aAb", -2, "aaPrimeB");

    public static Term AbcPrime { get; } = FullyMixed("abC", 2);

    public static Term Aaaa { get; } = Sibling("aaaa");

    public static Term Aaab { get; } = PartlyMixed("aaab", -4, "aaab");

    public static Term Aabb { get; } = PartlyMixed("aabb", -3, "aabb");

    public static Term Aabc { get; } = PartlyMixed("aabc", 12, "aabc");

    public static Term Abcd { get; } = FullyMixed("abcd", -6);

    /// <summary>Its name among the partly mixed terms of a result.</summary>
    public string Name => Counter.Any(char.IsUpper) ? Field : Counter;

    /// <summary>How many particles and partners each of its events gives.</summary>
    public (int Particles, int Partners)[] ByEvent { get; } =
        [.. Counter.GroupBy(char.ToLowerInvariant, (_, own) => (own.Count(char.IsLower), own.Count(char.IsUpper)))];

    private static Term[][] ByOrder { get; } = [[A], [Aa, Ab], [Aaa, Aab, Abc], [Aaaa, Aaab, Aabb, Aabc, Abcd]];

    private static Term[] OfTripletsWithPartners { get; } = [AaaPrime, AabPrime, AaPrimeB, AbcPrime];

    /// <summary>The sibling term comes first, and the fully mixed one, which gives the reference, last.</summary>
    public static IReadOnlyList<Term> OfCumulant(int order, bool hasPartners = false) =>
        order == 3 && hasPartners ? OfTripletsWithPartners : ByOrder[order - 1];

    private static Term Sibling(string counter) => new(counter, 1, "sibling", "sibling density");

    private static Term PartlyMixed(string counter, int multiplier, string field)
    {
        var primed = counter.Select(track => char.IsUpper(track) ? $"{char.ToLowerInvariant(track)}′" : $"{track}");
        return new(counter, multiplier, field, $"partly mixed density {string.Concat(primed)}");
    }

    private static Term FullyMixed(string counter, int multiplier) =>
        new(counter, multiplier, "mixed", "mixed density");
}
