namespace FemtoService.Engine.Events;

/// <summary>An analyzed track's momentum and on-shell energy, in GeV.</summary>
internal readonly record struct FourMomentum(double Px, double Py, double Pz, double E);
