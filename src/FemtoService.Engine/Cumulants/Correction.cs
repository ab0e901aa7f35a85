namespace FemtoService.Engine.Cumulants;

/// <summary>
/// The factors in κ and K. `exact` measures the moments of n in each subsample. `shape` scales every term of κ3 or κ4
/// to the integral of the siblings, which keeps lower orders from leaking into it; for pairs it equals `exact`. The
/// others are for comparison: `poisson` takes F = 1, G3 = 2 and G4 = 6; `multinomial` takes N(N−1)/N², N(N−1)(N−2)/N³
/// and so on; `overall`, in second order, keeps the exact κ but normalizes it with one ⟨n(n−1)⟩/⟨n⟩² for the whole
/// range.
/// </summary>
internal enum Correction
{
    Exact,
    Poisson,
    Multinomial,
    Overall,
    Shape,
}
