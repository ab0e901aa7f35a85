using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Events;

/// <summary>A three-momentum in GeV, with z along the beam.</summary>
internal readonly record struct Momentum(double Px, double Py, double Pz)
{
    public double Pt => Math.Sqrt(Px * Px + Py * Py);

    public double Length => Math.Sqrt(Px * Px + Py * Py + Pz * Pz);

    public double Eta => Math.Asinh(Pz / Pt);

    public double AzimuthDegrees => double.RadiansToDegrees(Math.Atan2(Py, Px));

    /// <summary>Whether a track is a nucleon or a nucleus that has not scattered: it runs along the beam.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsSpectator(int pdg) => Px == 0 && Py == 0 && PdgCode.IsNuclear(pdg);

    public static Momentum FromPtEtaPhi(double pt, double eta, double phi) => FromPtPhi(pt, phi, pt * Math.Sinh(eta));

    public static Momentum FromPtRapidityPhi(double pt, double rapidity, double phi, double mass) =>
        FromPtPhi(pt, phi, Math.Sqrt(pt * pt + mass * mass) * Math.Sinh(rapidity));

    // Unlike ½ ln((E + pz) / (E − pz)), this keeps its precision for forward tracks.
    public double Rapidity(double mass) => Math.Asinh(Pz / Math.Sqrt(Px * Px + Py * Py + mass * mass));

    [MethodImpl(Compile.Inline)]
    public FourMomentum OnShell(double mass) => new(Px, Py, Pz, Math.Sqrt(Px * Px + Py * Py + Pz * Pz + mass * mass));

    private static Momentum FromPtPhi(double pt, double phi, double pz)
    {
        var (sin, cos) = Math.SinCos(phi);
        return new Momentum(pt * cos, pt * sin, pz);
    }
}
