using FemtoService.Engine.Events;
using MathNet.Numerics.Random;

namespace FemtoService.Validation.Toys;

/// <summary>A sample of pions whose truth is known in the measured variable.</summary>
internal abstract record Toy(int Draws)
{
    /// <summary>The name of the one event column.</summary>
    public virtual string Column => EventColumn.VertexZ;

    public abstract IEnumerable<EventBatch> Generate(int seed);
}

/// <summary>One whose events are drawn here, a few at a time.</summary>
internal abstract record DrawnToy(int Draws) : Toy(Draws)
{
    public override IEnumerable<EventBatch> Generate(int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var (events, batch) = (Enumerable.Range(0, Draws).SelectMany(_ => Draw(random)).ToArray(), new EventBatch(new([], [Column])));

        // The events of one draw must not be neighbors, or they would be mixed with each other.
        random.Shuffle(events);
        foreach (var (tracks, value) in events)
        {
            Array.ForEach(tracks, track => batch.AddTrack(track, PdgCode.PiPlus));
            batch.EndEvent(value);
            if (batch.IsFull)
            {
                yield return batch;
                batch.Clear();
            }
        }

        yield return batch;
    }

    /// <summary>A track with the spectrum pT exp(−2 pT / mean), flat in η and φ.</summary>
    protected static Momentum SoftTrack(Random random, double meanPt, double maxEta) => Momentum.FromPtEtaPhi(
        -meanPt / 2 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble())), maxEta * (2 * random.NextDouble() - 1), Math.Tau * random.NextDouble());

    /// <summary>The events of one draw, if it gives any.</summary>
    protected abstract ToyEvent[] Draw(Random random);

    protected readonly record struct ToyEvent(Momentum[] Tracks, double InColumn = double.NaN);
}
