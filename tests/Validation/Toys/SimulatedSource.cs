using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;

namespace FemtoService.Validation.Toys;

/// <summary>The service's own Gaussian source at rest. Its tracks are near y = 0 by default, where the lab is the LCMS.</summary>
internal sealed record SimulatedSource(int Draws, int Multiplicity, double Radius, double RadiusLong, double MaxEta = 0.1) : Toy(Draws)
{
    public override IEnumerable<EventBatch> Generate(int seed) => EventSimulator.Generate(new()
    {
        Model = SimulationModel.GaussianSource,
        Events = Draws,
        FixedMultiplicity = Multiplicity,
        MaxEta = MaxEta,
        Radius = Radius,
        RadiusLong = RadiusLong,
        Seed = seed,
    });
}
