using FemtoService.Engine.Events;

namespace FemtoService.Engine.Simulation;

/// <summary>The one-particle spectrum, on which the correlated models build.</summary>
internal sealed class IndependentTracks(SimulationSpec spec, Random random) : IMomentumModel
{
    public void StartEvent()
    {
    }

    public Momentum Next(bool isPositive)
    {
        // The sum of two exponential variables has the density pT·exp(−pT / T), with mean 2T.
        var pt = -spec.MeanPt / 2 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble()));
        var eta = spec.MaxEta * (2 * random.NextDouble() - 1);
        return Momentum.FromPtEtaPhi(pt, eta, Math.Tau * random.NextDouble());
    }
}
