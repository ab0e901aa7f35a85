using FemtoService.Engine.Events;

namespace FemtoService.Validation.Toys;

/// <summary>A pair's variables as they are defined, apart from the engine's kernels.</summary>
internal static class PairKinematics
{
    public static double QSquared(FourMomentum a, FourMomentum b)
    {
        var (x, y, z, e) = (a.Px - b.Px, a.Py - b.Py, a.Pz - b.Pz, a.E - b.E);
        return Math.Max(0, x * x + y * y + z * z - e * e);
    }

    /// <summary>By a boost along the beam, and a turn that takes the pair's pT to x.</summary>
    public static double[] OutSideLong(FourMomentum a, FourMomentum b)
    {
        var (sin, cos) = Math.SinCos(Math.Atan2(a.Py + b.Py, a.Px + b.Px));
        var (x, y, beta) = (a.Px - b.Px, a.Py - b.Py, (a.Pz + b.Pz) / (a.E + b.E));
        return [Math.Abs(cos * x + sin * y), Math.Abs(cos * y - sin * x), Math.Abs(a.Pz - b.Pz - beta * (a.E - b.E)) / Math.Sqrt(1 - beta * beta)];
    }
}
