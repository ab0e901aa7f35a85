using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Engine.Simulation;

/// <summary>Tracks scattered about shared centers. An event's last cluster may be smaller than the others.</summary>
internal sealed class ClusteredTracks(SimulationSpec spec, Random random) : IMomentumModel
{
    private readonly IndependentTracks _centers = new(spec, random);
    private Momentum _center;
    private int _drawn;

    public void StartEvent() => _drawn = 0;

    public Momentum Next(bool isPositive)
    {
        if (_drawn++ % spec.ClusterSize == 0)
        {
            _center = _centers.Next(isPositive);
        }

        return new Momentum(Smear(_center.Px), Smear(_center.Py), Smear(_center.Pz));
    }

    private double Smear(double component) => Normal.Sample(random, component, spec.ClusterWidth);
}
