using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>
/// Moves a track by a detector's resolution. Its random numbers come from the seed and its own momentum, so they depend
/// neither on the cuts nor on the order of the events.
/// </summary>
internal static class Smearer
{
    // Keeps a track that is moved across the beam axis at a finite pz.
    private const double LeastTheta = 1e-9;

    public static Momentum Smear(Momentum truth, SmearingSpec spec)
    {
        var pt = truth.Pt;
        if (pt == 0)
        {
            return truth;
        }

        var key = (ulong)spec.Seed;
        foreach (var component in (ReadOnlySpan<double>)[truth.Px, truth.Py, truth.Pz])
        {
            key = SeenKeys.Mix(key, BitConverter.DoubleToUInt64Bits(component + 0.0));
        }

        var (ofPt, ofPhi) = Normals(key, draw: 0);
        var (ofTheta, _) = Normals(key, draw: 2);
        var smearedPt = pt * Math.Abs(1 + ofPt * (spec.RelativePt?.At(pt) ?? 0));
        var phi = Math.Atan2(truth.Py, truth.Px) + ofPhi * (spec.PhiRadians?.At(pt) ?? 0);
        var theta = Math.Atan2(pt, truth.Pz) + ofTheta * (spec.ThetaRadians?.At(pt) ?? 0);
        var (sin, cos) = Math.SinCos(theta);
        return new(
            smearedPt * Math.Cos(phi),
            smearedPt * Math.Sin(phi),
            smearedPt * cos / Math.Max(Math.Abs(sin), LeastTheta));
    }

    /// <summary>Two independent standard normal numbers, by Box and Muller.</summary>
    private static (double, double) Normals(ulong key, ulong draw)
    {
        var length = Math.Sqrt(-2 * Math.Log(1 - Uniform(key, draw)));
        var (sin, cos) = Math.SinCos(Math.Tau * Uniform(key, draw + 1));
        return (length * cos, length * sin);
    }

    private static double Uniform(ulong key, ulong draw) =>
        Math.ScaleB(SeenKeys.Mix(SeenKeys.Mix(key, draw), draw) >> 11, -53);
}
