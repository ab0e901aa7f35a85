namespace FemtoService.Engine.Fitting;

/// <summary>The Coulomb repulsion of two identical particles that start from one point.</summary>
internal sealed class Gamow(double mass, int charge)
{
    // The reduced mass is half the mass, and k* is half of Q.
    private readonly double _etaTimesQ = charge * charge * Constants.FineStructure * mass;

    /// <summary>2πη / (exp(2πη) − 1).</summary>
    public double Factor(double q)
    {
        var x = Math.Tau * _etaTimesQ / q;
        return x / double.ExpM1(x);
    }

    /// <summary>
    /// By what share this is below the factor of a Gaussian source as Q goes to 0: to first order 2⟨r⟩ / a, with the
    /// pair's mean distance ⟨r⟩ = 4R / √π and its Bohr radius a.
    /// </summary>
    public double Shortfall(double radius) => 8 * radius / Math.Sqrt(Math.PI) / (2 * Constants.HbarC / _etaTimesQ);
}
