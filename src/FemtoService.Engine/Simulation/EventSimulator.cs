using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace FemtoService.Engine.Simulation;

/// <summary>Draws each event's multiplicity and charges, and leaves the momenta to a model.</summary>
internal static class EventSimulator
{
    public static IEnumerable<EventBatch> Generate(SimulationSpec spec)
    {
        // Unlike a seeded System.Random, this gives unrelated streams for neighboring seeds.
        var random = new Xoshiro256StarStar(spec.Seed, threadSafe: false);
        IMomentumModel model = spec.Model switch
        {
            SimulationModel.Uncorrelated or SimulationModel.GaussianSource => new IndependentTracks(spec, random),
            SimulationModel.Clusters => new ClusteredTracks(spec, random),
            SimulationModel.BoseEinstein => new InterferingTracks(spec, random),
            _ => throw new ArgumentOutOfRangeException(nameof(spec)),
        };

        var source = spec.Model == SimulationModel.GaussianSource ? new GaussianSource(spec, random) : null;
        var batch = new EventBatch(source is null ? ColumnNames.Plain : ColumnNames.Plain.WithPoints());
        for (var done = 1; done <= spec.Events; done++)
        {
            AddEvent(batch, spec, model, source, random);
            if (batch.IsFull || done == spec.Events)
            {
                yield return batch;
                batch.Clear();
            }
        }
    }

    private static void AddEvent(
        EventBatch batch, SimulationSpec spec, IMomentumModel model, GaussianSource? source, Random random)
    {
        var multiplicity = spec.FixedMultiplicity ?? NegativeBinomial(spec.MeanMultiplicity, spec.Shape, random);

        // The N accepted pions are drawn without replacement from a larger, neutral event. Taking one from an
        // event of the largest size here changes nothing, so the charges are then independent.
        var positives = Math.Min(Math.Ceiling(multiplicity / spec.AcceptedFraction / 2), 1e300);
        var negatives = positives;
        model.StartEvent();
        for (var track = 0; track < multiplicity; track++)
        {
            var isPositive = random.NextDouble() * (positives + negatives) < positives;
            (positives, negatives) = isPositive ? (positives - 1, negatives) : (positives, negatives - 1);
            var momentum = model.Next(isPositive);
            batch.AddTrack(
                momentum,
                PdgCode.FromCharge(isPositive ? 1 : -1),
                source?.PointOf(momentum) is var (x, y, z, t) ? [x, y, z, t] : []);
        }

        batch.EndEvent();
    }

    private static int NegativeBinomial(double mean, double shape, Random random)
    {
        var poissonMean = Gamma.Sample(random, shape, shape / mean);
        return poissonMean > 0 ? Poisson.Sample(random, poissonMean) : 0;
    }
}
