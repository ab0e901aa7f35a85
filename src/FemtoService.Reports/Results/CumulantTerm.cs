using FemtoService.Engine.Cumulants;

namespace FemtoService.Reports.Results;

/// <summary>A partly mixed term of a cumulant.</summary>
internal sealed class CumulantTerm(TermDensity term)
{
    /// <summary>
    /// A letter for the event of each track, as its column in a file is named: `aab`; `aaab`, `aabb` and `aabc`; or
    /// with partners `aabPrime` and `aaPrimeB`, where Prime follows the partner.
    /// The column of `aab` is `partlyMixed`.
    /// </summary>
    /// <example>aaab</example>
    public string Name { get; } = term.Term.Name;

    /// <summary>The factor with which its density enters κ.</summary>
    /// <example>-4</example>
    public int Multiplier { get; } = term.Term.Multiplier;

    /// <summary>Per event and per bin; for `shape`, scaled to the integral of the sibling density.</summary>
    /// <example>[0.212, 4.871]</example>
    public double[] Density { get; } = term.Density;
}
