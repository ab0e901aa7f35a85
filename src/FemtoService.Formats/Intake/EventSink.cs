using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Intake;

/// <summary>Gathers a reader's tracks into batches, under the rules that hold for every format.</summary>
internal sealed class EventSink(
    int maxTracksInEvent, BadTrackRule badTracks, ColumnNames columns, Action<EventBatch> store)
{
    /// <summary>The places of the <see cref="EventColumn.Standard"/> columns after the vertex z.</summary>
    public const int WeightPlace = 1;
    public const int ImpactParameterPlace = 2;

    // Far above any collision, and low enough that no sum of squares overflows.
    private const double MaxMomentum = 1e15;

    private readonly EventBatch _batch = new(columns);
    private readonly double[] _eventValues = [.. columns.OfEvents.Select(_ => double.NaN)];
    private readonly double[] _trackValues = new double[columns.OfTracks.Count];

    public BadTrackRule BadTracks => badTracks;

    /// <summary>The open event's value in each event column, for the reader to set. NaN is none.</summary>
    public Span<double> EventValues => _eventValues;

    /// <summary>How many values of kept columns were infinite, or words that mean no number.</summary>
    public long UnusableValues { get; private set; }

    /// <param name="momentum">In GeV.</param>
    /// <param name="pdg">Its species.</param>
    /// <param name="place">For a fault.</param>
    /// <param name="values">Its value in each track column.</param>
    [MethodImpl(Compile.Hot)]
    public void Add(Momentum momentum, int pdg, Place place, ReadOnlySpan<double> values = default)
    {
        if (!(Math.Abs(momentum.Px) + Math.Abs(momentum.Py) + Math.Abs(momentum.Pz) < MaxMomentum))
        {
            badTracks.Reject(place, "the track's momentum is above 1e15 GeV, which cannot be right.");
            return;
        }

        RequireRoom(_batch.TracksInOpenEvent + 1, place);
        for (var column = 0; column < _trackValues.Length; column++)
        {
            _trackValues[column] = Usable(values[column]);
        }

        _batch.AddTrack(momentum, pdg, _trackValues);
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
        _eventValues[0] = double.IsFinite(vertexZ) ? vertexZ : double.NaN;
        foreach (ref var value in EventValues)
        {
            value = Usable(value);
        }

        _batch.EndEvent(_eventValues);
        EventValues.Fill(double.NaN);
        if (_batch.IsFull)
        {
            Flush();
        }
    }

    /// <summary>Gives the open event its impact parameter, in fm. Some models write −1 where there is none.</summary>
    public void SetImpactParameter(double value) => EventValues[ImpactParameterPlace] = value >= 0 ? value : double.NaN;

    /// <summary>Hands on the events so far. None may be open.</summary>
    public void Flush()
    {
        if (_batch.Events > 0)
        {
            store(_batch);
            _batch.Clear();
        }
    }

    [MethodImpl(Compile.Inline)]
    private double Usable(double value)
    {
        UnusableValues += double.IsInfinity(value) ? 1 : 0;
        return double.IsInfinity(value) ? double.NaN : value;
    }

    // Apart, since formatting a message slows down the method that holds it even when it is not reached.
    private EventFileException TooManyTracks(Place place) => place.Fault(
        $"the event has more than {maxTracksInEvent} tracks. Does every event have its own number? "
        + ImportLimits.Hint(nameof(ImportLimits.MaxTracksInEvent)));
}
