using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Engine.Simulation;

/// <summary>
/// Emission points for independent tracks. The source is a Gaussian at rest in the lab. With flow, its transverse
/// velocity grows with the distance from the axis, and the Boltzmann factor, taken to second order in that velocity,
/// leaves a narrower Gaussian that is moved along each track's pT.
/// </summary>
internal sealed class GaussianSource(SimulationSpec spec, Random random)
{
    private readonly double _temperature = spec.MeanPt / 2;

    public EmissionPoint PointOf(Momentum momentum)
    {
        var mt = double.Hypot(momentum.Pt, ParticleTable.PionMass);
        var narrowing = 1 + spec.Flow * spec.Flow * mt / _temperature;
        var width = spec.Radius / Math.Sqrt(narrowing);
        var shiftPerGeV = spec.Radius * spec.Flow / _temperature / narrowing;
        return new(
            Normal.Sample(random, shiftPerGeV * momentum.Px, width),
            Normal.Sample(random, shiftPerGeV * momentum.Py, width),
            Normal.Sample(random, 0, spec.RadiusLong ?? spec.Radius),
            Normal.Sample(random, 0, spec.Lifetime));
    }
}
