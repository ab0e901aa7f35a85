using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>norm · background · (1 − λ + λC), averaged over each bin. C is that of the source alone.</summary>
internal interface IBinnedModel
{
    void Evaluate(ModelValues at, double[] values);
}

/// <summary>The size and form of a source. With one axis, its three radii are the same.</summary>
internal readonly record struct Source(double Out, double Side, double Long, double Alpha);

/// <summary>1 + slope · Q, or 1 + height · exp(−Q² / 2 width²); with neither, 1.</summary>
internal readonly record struct Background(double Slope, double Height, double Width)
{
    public double At(double q) => 1 + Slope * q + (Height == 0 ? 0 : Height * Math.Exp(-q * q / (2 * Width * Width)));
}

internal sealed record ModelValues(double Lambda, Source Source, double Norm, Background Background);

/// <summary>The Coulomb force that a model allows for.</summary>
/// <param name="Pair">The particles.</param>
/// <param name="IsOfPoint">Whether the Gamow factor is taken, whatever the source's size.</param>
internal sealed record CoulombForce(CoulombPair Pair, bool IsOfPoint)
{
    /// <summary>Null for a point.</summary>
    public CoulombGrid? GridUpTo(double q) => IsOfPoint ? null : new(Pair, q);
}
