namespace FemtoService.Engine.Cumulants;

/// <summary>
/// The factors in κ and K. `exact` measures F2, F3 and G3 in each subsample. `shape` scales every term of κ3 to
/// ⟨n(n−1)(n−2)⟩, which keeps pair correlations from leaking into it; for pairs it equals `exact`. The others are for
/// comparison: `poisson` takes F = 1 and G3 = 2; `multinomial` takes N(N−1)/N² and N(N−1)(N−2)/N³; `overall`, in second
/// order, keeps the exact κ but normalizes it with one ⟨n(n−1)⟩/⟨n⟩² for the whole range.
/// </summary>
internal enum Correction
{
    Exact,
    Poisson,
    Multinomial,
    Overall,
    Shape,
}
