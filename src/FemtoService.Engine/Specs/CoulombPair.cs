namespace FemtoService.Engine.Specs;

/// <summary>Two charged particles, as far as their Coulomb force goes.</summary>
/// <param name="EtaTimesQ">In GeV; negative for attraction.</param>
/// <param name="AreIdentical">Whether they also interfere.</param>
internal sealed record CoulombPair(double EtaTimesQ, bool AreIdentical)
{
    /// <summary>Null unless an observable's pairs are all of the same two masses and charges, none of them 0.</summary>
    public static CoulombPair? Of(ObservableSpec observable, AnalysisSpec spec)
    {
        var particles = observable.Particles ?? spec.Particles;
        return observable.Order == 2 ? Between(particles, observable.Partners ?? particles) : null;
    }

    public static CoulombPair? Between(SelectionSpec first, SelectionSpec second)
    {
        var charges = first.OneCharge * second.OneCharge ?? 0;
        var (mass, otherMass) = (first.OneMass ?? 0, second.OneMass ?? 0);
        if (charges == 0 || mass * otherMass == 0)
        {
            return null;
        }

        // η = z₁ z₂ α μ / k*, and k* is half of Q.
        return new(
            2 * charges * Constants.FineStructure * mass * otherMass / (mass + otherMass),
            AreIdentical: first.HasSpeciesOf(second) && mass == otherMass);
    }

    /// <summary>The factor of a point source, 2πη / (exp(2πη) − 1).</summary>
    public double Gamow(double q)
    {
        var x = Math.Tau * EtaTimesQ / q;
        return x / double.ExpM1(x);
    }

    /// <summary>
    /// By what share that is below the factor of a Gaussian source as Q goes to 0: to first order 2⟨r⟩ / a, with the
    /// pair's mean distance ⟨r⟩ = 4R / √π and its Bohr radius a.
    /// </summary>
    public double GamowShortfall(double radius) =>
        8 * radius / Math.Sqrt(Math.PI) / (2 * Constants.HbarC / EtaTimesQ);
}
