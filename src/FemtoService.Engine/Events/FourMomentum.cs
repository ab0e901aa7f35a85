using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Events;

/// <summary>An analyzed track's momentum and on-shell energy, in GeV.</summary>
internal readonly record struct FourMomentum(double Px, double Py, double Pz, double E)
{
    public Momentum Spatial => new(Px, Py, Pz);

    public double Rapidity => Math.Atanh(Pz / E);

    public double PtSquared => Px * Px + Py * Py;

    [MethodImpl(Compile.Inline)]
    public static FourMomentum operator +(in FourMomentum a, in FourMomentum b) =>
        new(a.Px + b.Px, a.Py + b.Py, a.Pz + b.Pz, a.E + b.E);

    [MethodImpl(Compile.Inline)]
    public static FourMomentum operator -(in FourMomentum a, in FourMomentum b) =>
        new(a.Px - b.Px, a.Py - b.Py, a.Pz - b.Pz, a.E - b.E);
}
