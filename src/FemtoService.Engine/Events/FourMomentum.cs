namespace FemtoService.Engine.Events;

/// <summary>An analyzed track's momentum and on-shell energy, in GeV.</summary>
internal readonly record struct FourMomentum(double Px, double Py, double Pz, double E)
{
    public Momentum Spatial => new(Px, Py, Pz);

    public double Rapidity => Math.Atanh(Pz / E);
}
