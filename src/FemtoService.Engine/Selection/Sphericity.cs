using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Selection;

/// <summary>
/// The transverse sphericity 2λ₂ / (λ₁ + λ₂), from the eigenvalues λ₁ ≥ λ₂ of Σ pᵢpⱼ / pT over tracks, for i and j in
/// x and y. It is 0 for tracks along one line, and 1 for isotropic ones.
/// </summary>
internal static class Sphericity
{
    /// <summary>NaN if no track has any pT.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Of(ReadOnlySpan<int> tracks, EventTracks source)
    {
        double trace = 0, difference = 0, offDiagonal = 0;
        foreach (var track in tracks)
        {
            var momentum = source.MomentumOf(track);
            if (momentum.Pt is > 0 and var pt)
            {
                trace += pt;
                difference += (momentum.Px * momentum.Px - momentum.Py * momentum.Py) / pt;
                offDiagonal += momentum.Px * momentum.Py / pt;
            }
        }

        // Rounding must not take an event out of the classes from 0 to 1.
        return Math.Clamp(1 - double.Hypot(difference, 2 * offDiagonal) / trace, 0, 1 - 1e-12);
    }
}
