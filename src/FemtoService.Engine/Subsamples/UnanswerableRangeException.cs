using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>
/// A range of N or n cuts through a pool, or holds no subsample. The message names the nearest ranges as a query's
/// minimum and maximum; a caller that takes ranges in another form asks for <see cref="Describe"/>.
/// </summary>
/// <param name="asked">The range that was refused.</param>
/// <param name="match">How it lies on the subsamples.</param>
/// <param name="isOfN">Whether it is a range of N, rather than of n.</param>
internal sealed class UnanswerableRangeException(ClosedRange asked, RangeMatch match, bool isOfN)
    : FaultsException(FieldAtFault(asked, match, isOfN), Explain(match, isOfN, range => AsQuery(range, isOfN)))
{
    public bool IsOfN { get; } = isOfN;

    public ClosedRange Asked { get; } = asked;

    private RangeMatch Match { get; } = match;

    /// <summary>The fault, with the nearest ranges that work spelled in the caller's own way.</summary>
    public string Describe(Func<ClosedRange, string> spell) => Explain(Match, IsOfN, spell);

    private static string FieldAtFault(ClosedRange asked, RangeMatch match, bool isOfN) =>
        (match.Cut is [var pool, ..] && pool.Min >= asked.Min ? "max" : "min") + Quantity(isOfN);

    private static string Quantity(bool isOfN) => isOfN ? "Multiplicity" : "Count";

    private static string AsQuery(ClosedRange range, bool isOfN) =>
        $"min{Quantity(isOfN)}={range.Min}&max{Quantity(isOfN)}={range.Max}";

    private static string Explain(RangeMatch match, bool isOfN, Func<ClosedRange, string> spell)
    {
        var fault = match.Cut is []
            ? "No analyzed events lie in this range."
            : $"The range splits {(isOfN ? "N" : "n")} = {string.Join(" and ", match.Cut)}, whose events were mixed "
                + "together and cannot be separated.";
        return $"{fault} Nearest ranges that work: {string.Join(" or ", match.Nearest.Select(spell))}.";
    }
}
