using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Entries;

/// <summary>
/// Keeps the last snapshot of each event, which is its final state. SMASH writes an entry for each output time, and
/// those of an event's parallel ensembles alternate.
/// </summary>
/// <param name="sink">Limits the tracks that are held.</param>
/// <param name="emit">Takes each final state.</param>
internal sealed class TimeSteps(EventSink sink, Action<EntryEvent> emit)
{
    // SMASH goes on in a further entry once it has filled its buffer, of 10,000 or 500,000 particles by its version.
    private const int BufferMultiple = 10_000;

    private readonly OrderedDictionary<long, Snapshot> _byEnsemble = [];
    private long? _eventNumber;
    private long _tracksHeld;

    /// <param name="entry">The entry, which is kept until a later step replaces it.</param>
    /// <param name="step">The number of its time step, which rises within an event.</param>
    /// <param name="particles">The entry's size, with any that were left out.</param>
    public void Add(EntryEvent entry, double step, int particles)
    {
        var key = entry.Key ?? throw entry.Place.Fault("the event number is missing.");
        var earlier = key.Event == _eventNumber ? _byEnsemble.GetValueOrDefault(key.Run) : null;
        if (earlier is { Particles: 1 } && particles == 1 && step == earlier.Step)
        {
            throw entry.Place.Fault(
                "an event's entries hold one particle each, as in SMASH's initial conditions (SMASH_IC), which are no "
                + "final state. Upload SMASH's Particles output.");
        }

        if (earlier is { Particles: > 0 } && earlier.Particles % BufferMultiple == 0 && step == earlier.Step)
        {
            entry.Tracks.InsertRange(0, earlier.Event.Tracks);
            entry.TrackValues.InsertRange(0, earlier.Event.TrackValues);
        }
        else if (key.Event != _eventNumber || step <= earlier?.Step)
        {
            // In files that were joined, the steps start over under the same number.
            Flush();
            earlier = null;
        }

        _eventNumber = key.Event;
        _byEnsemble[key.Run] = new Snapshot(entry, step, particles);
        _tracksHeld += entry.Tracks.Count - (earlier?.Event.Tracks.Count ?? 0);
        sink.RequireRoom(Math.Max(_tracksHeld, _byEnsemble.Count), entry.Place);
    }

    public void Flush()
    {
        foreach (var snapshot in _byEnsemble.Values)
        {
            emit(snapshot.Event);
        }

        _byEnsemble.Clear();
        _tracksHeld = 0;
    }

    private sealed record Snapshot(EntryEvent Event, double Step, int Particles);
}
