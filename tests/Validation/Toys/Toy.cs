using FemtoService.Engine.Events;
using MathNet.Numerics.Random;

namespace FemtoService.Validation.Toys;

/// <summary>A sample of positive pions whose truth is known in the measured variable.</summary>
internal abstract record Toy(int Draws)
{
    public IEnumerable<EventBatch> Generate(int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var (events, batch) = (Enumerable.Range(0, Draws).SelectMany(_ => Draw(random)).ToArray(), new EventBatch());

        // The events of one draw must not be neighbors, or they would be mixed with each other.
        random.Shuffle(events);
        foreach (var (tracks, vertexZ) in events)
        {
            Array.ForEach(tracks, track => batch.AddTrack(track, PdgCode.PiPlus));
            batch.EndEvent(vertexZ);
            if (batch.IsFull)
            {
                yield return batch;
                batch.Clear();
            }
        }

        yield return batch;
    }

    /// <summary>The events of one draw, if it gives any.</summary>
    protected abstract ToyEvent[] Draw(Random random);

    protected readonly record struct ToyEvent(Momentum[] Tracks, double VertexZ = double.NaN);
}
