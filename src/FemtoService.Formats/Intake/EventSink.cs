using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Intake;

/// <summary>Gathers a reader's tracks into batches, under the rules that hold for every format.</summary>
internal sealed class EventSink(int maxTracksInEvent, BadTrackRule badTracks, Action<EventBatch> store)
{
    // Far above any collision, and low enough that no sum of squares overflows.
    private const double MaxMomentum = 1e15;

    private readonly EventBatch _batch = new();
    private double? _firstWeight;

    public BadTrackRule BadTracks => badTracks;

    public bool WeightsVary { get; private set; }

    [MethodImpl(Compile.Hot)]
    public void Add(Momentum momentum, int pdg, Place place)
    {
        if (!(Math.Abs(momentum.Px) + Math.Abs(momentum.Py) + Math.Abs(momentum.Pz) < MaxMomentum))
        {
            badTracks.Reject(place, "the track's momentum is above 1e15 GeV, which cannot be right.");
            return;
        }

        RequireRoom(_batch.TracksInOpenEvent + 1, place);
        _batch.AddTrack(momentum, pdg);
    }

    /// <summary>For a reader that holds an event's tracks itself before it adds them.</summary>
    [MethodImpl(Compile.Inline)]
    public void RequireRoom(long tracks, Place place)
    {
        if (tracks > maxTracksInEvent)
        {
            throw TooManyTracks(place);
        }
    }

    public void DiscardOpenEvent() => _batch.DiscardOpenEvent();

    /// <param name="vertexZ">In cm.</param>
    public void EndEvent(double vertexZ = double.NaN)
    {
        _batch.EndEvent(double.IsFinite(vertexZ) ? vertexZ : double.NaN);
        if (_batch.IsFull)
        {
            Flush();
        }
    }

    [MethodImpl(Compile.Inline)]
    public void NoteWeight(double weight)
    {
        if (!double.IsNaN(weight))
        {
            WeightsVary |= weight != (_firstWeight ??= weight);
        }
    }

    /// <summary>Hands on the events so far. None may be open.</summary>
    public void Flush()
    {
        if (_batch.Events > 0)
        {
            store(_batch);
            _batch.Clear();
        }
    }

    // Apart, since formatting a message slows down the method that holds it even when it is not reached.
    private EventFileException TooManyTracks(Place place) => place.Fault(
        $"the event has more than {maxTracksInEvent} tracks. Does every event have its own number? "
        + ImportLimits.Hint(nameof(ImportLimits.MaxTracksInEvent)));
}
