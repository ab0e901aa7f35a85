using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.InMemory;

/// <summary>Turns a caller's events into batches with the columns that a spec needs.</summary>
internal static class CollisionBatches
{
    /// <exception cref="ArgumentException">An event has a momentum that is not finite, or lacks a column.</exception>
    public static IEnumerable<EventBatch> Of(IEnumerable<Collision> events, AnalysisSpec spec)
    {
        EventBatch? batch = null;
        foreach (var (index, collision) in events.Index())
        {
            batch ??= new EventBatch(ColumnsFor(spec, collision));
            if (Add(collision, batch) is { } fault)
            {
                throw new ArgumentException($"Event {index} {fault}.", nameof(events));
            }

            if (batch.IsFull)
            {
                yield return batch;
                batch.Clear();
            }
        }

        yield return batch ?? new();
    }

    private static ColumnNames ColumnsFor(AnalysisSpec spec, Collision first)
    {
        var names = ColumnUse.NamesIn(spec);
        var given = names.OfEvents
            .Where(name => name != EventColumn.Sphericity || first.EventColumns?.ContainsKey(name) == true);
        return ColumnNames.Plain.Union(names with { OfEvents = [.. given] });
    }

    /// <summary>Returns what is wrong with the event, or null.</summary>
    private static string? Add(Collision collision, EventBatch batch)
    {
        var (ofTracks, ofEvents) = batch.Names;
        var lists = ofTracks.Select(name => collision.TrackColumns?.GetValueOrDefault(name)).ToList();
        if (lists.FindIndex(list => list?.Count != collision.Particles.Count) is >= 0 and var lacking)
        {
            return $"needs a value for each particle in its TrackColumns[\"{ofTracks[lacking]}\"]";
        }

        if (ofEvents.Skip(1).FirstOrDefault(name => collision.EventColumns?.ContainsKey(name) != true) is { } missing)
        {
            return $"needs a value in its EventColumns[\"{missing}\"]";
        }

        var values = new double[lists.Count];
        foreach (var (track, (px, py, pz, pdg)) in collision.Particles.Index())
        {
            if (!double.IsFinite(px * px + py * py + pz * pz))
            {
                return "has a momentum that is not finite";
            }

            for (var column = 0; column < values.Length; column++)
            {
                values[column] = lists[column]![track];
            }

            batch.AddTrack(new Momentum(px, py, pz), pdg, values);
        }

        var given = ofEvents.Skip(1).Select(name => collision.EventColumns![name]);
        batch.EndEvent([collision.VertexZ ?? double.NaN, .. given]);
        return null;
    }
}
