using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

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
    private readonly int _asked = columns.OfTracks.Except(EmissionPoint.Columns).Count();

    // Longer once the batch has the columns of the emission points.
    private double[] _trackValues = new double[columns.OfTracks.Count];
    private double[]? _pointPerFm;

    public BadTrackRule BadTracks => badTracks;

    /// <summary>The open event's value in each event column, for the reader to set. NaN is none.</summary>
    public Span<double> EventValues => _eventValues;

    /// <summary>How many values of kept columns were infinite, or words that mean no number.</summary>
    public long UnusableValues { get; private set; }

    /// <param name="momentum">In GeV.</param>
    /// <param name="pdg">Its species.</param>
    /// <param name="place">For a fault.</param>
    /// <param name="values">Its value in each track column that was asked for, and then any expected point.</param>
    [MethodImpl(Compile.Inline)]
    public void Add(Momentum momentum, int pdg, Place place, ReadOnlySpan<double> values = default)
    {
        var point = _pointPerFm is null ? EmissionPoint.Unknown : PointIn(values[_asked..], _pointPerFm);
        Add(momentum, pdg, point, place, values);
    }

    /// <summary>The same with a point in fm, which may be unknown.</summary>
    [MethodImpl(Compile.Hot)]
    public void Add(Momentum momentum, int pdg, in EmissionPoint point, Place place, ReadOnlySpan<double> values)
    {
        if (!(Math.Abs(momentum.Px) + Math.Abs(momentum.Py) + Math.Abs(momentum.Pz) < MaxMomentum))
        {
            badTracks.Reject(place, "the track's momentum is above 1e15 GeV, which cannot be right.");
            return;
        }

        RequireRoom(_batch.TracksInOpenEvent + 1, place);
        for (var column = 0; column < _asked; column++)
        {
            _trackValues[column] = Usable(values[column]);
        }

        // A model that has no point for a particle leaves it at 0.
        var hasPoint = point.IsKnown && point != default;
        if (hasPoint || _trackValues.Length > _asked)
        {
            SetPoint(hasPoint ? point : EmissionPoint.Unknown);
        }

        _batch.AddTrack(momentum, pdg, _trackValues);
    }

    /// <summary>From here to the end of the file, each track's values end with its emission point.</summary>
    /// <param name="perFm">What to divide its x, y, z and t by.</param>
    public void ExpectPoints(IEnumerable<double> perFm) => _pointPerFm = [.. perFm];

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
    public void EndFile()
    {
        Flush();
        _pointPerFm = null;
    }

    [MethodImpl(Compile.Inline)]
    private static EmissionPoint PointIn(ReadOnlySpan<double> values, double[] perFm) =>
        values[0] == values[1] && values[1] == values[2] && Placeholders.IsNines(values[0])
            ? EmissionPoint.Unknown
            : new(values[0] / perFm[0], values[1] / perFm[1], values[2] / perFm[2], values[3] / perFm[3]);

    private void SetPoint(in EmissionPoint point)
    {
        if (_trackValues.Length == _asked)
        {
            _batch.AddPointColumns();
            Array.Resize(ref _trackValues, _batch.Names.OfTracks.Count);
        }

        (_trackValues[^4], _trackValues[^3], _trackValues[^2], _trackValues[^1]) = point;
    }

    private void Flush()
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
