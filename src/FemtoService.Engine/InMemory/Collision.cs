namespace FemtoService.Engine.InMemory;

/// <summary>One event.</summary>
/// <param name="particles">Its final-state particles.</param>
public sealed class Collision(IEnumerable<Particle> particles)
{
    /// <summary>Its final-state particles.</summary>
    public IReadOnlyList<Particle> Particles { get; } = [.. particles];

    /// <summary>Where it took place along the beam, in cm. Only mixing classes need it.</summary>
    public double? VertexZ { get; init; }

    /// <summary>Its value in each event column that the spec names; NaN where it has none.</summary>
    public IReadOnlyDictionary<string, double>? EventColumns { get; init; }

    /// <summary>
    /// For each track column that the spec names, a value for each particle. A wave function needs emissionX,
    /// emissionY and emissionZ in fm, and emissionT in fm/c, with NaN for a particle that has no emission point.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? TrackColumns { get; init; }
}

/// <summary>A final-state particle.</summary>
/// <param name="Px">In GeV.</param>
/// <param name="Py">In GeV.</param>
/// <param name="Pz">Along the beam, in GeV.</param>
/// <param name="Pdg">Its PDG id; ±211 if only its charge is known.</param>
public readonly record struct Particle(double Px, double Py, double Pz, int Pdg);
