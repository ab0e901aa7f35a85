using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>
/// A run of whole events as columns, with momenta in GeV. Producers refill one batch, so it is valid only until the
/// next one is asked for.
/// </summary>
internal sealed class EventBatch(ColumnNames? columns = null)
{
    public const int FullSize = 1 << 16;

    private readonly List<int> _offsets = [0];
    private readonly List<double> _px = [];
    private readonly List<double> _py = [];
    private readonly List<double> _pz = [];
    private readonly List<int> _pdg = [];
    private readonly OrderedDictionary<string, List<double>> _trackColumns = Empty(columns?.OfTracks ?? []);
    private readonly OrderedDictionary<string, List<double>> _eventColumns =
        Empty((columns ?? ColumnNames.Plain).OfEvents);

    public ColumnNames Names { get; private set; } = columns ?? ColumnNames.Plain;

    public int Events => _offsets.Count - 1;

    public bool HasPoints => _trackColumns.ContainsKey(EmissionPoint.Columns[0]);

    /// <summary>Event e holds the tracks from Offsets[e] up to Offsets[e + 1].</summary>
    public ReadOnlySpan<int> Offsets => CollectionsMarshal.AsSpan(_offsets);

    public ReadOnlySpan<double> Px => CollectionsMarshal.AsSpan(_px);

    public ReadOnlySpan<double> Py => CollectionsMarshal.AsSpan(_py);

    public ReadOnlySpan<double> Pz => CollectionsMarshal.AsSpan(_pz);

    public ReadOnlySpan<int> Pdg => CollectionsMarshal.AsSpan(_pdg);

    /// <summary>Whether the batch is large enough to be handed on.</summary>
    public bool IsFull => _pdg.Count + Events >= FullSize;

    public int TracksInOpenEvent => _pdg.Count - _offsets[^1];

    /// <summary>Each event's value in a column; NaN where it is not known.</summary>
    public ReadOnlySpan<double> Column(string name) => CollectionsMarshal.AsSpan(_eventColumns[name]);

    public bool HasColumn(string name) => _eventColumns.ContainsKey(name);

    /// <summary>Each track's value in a column; NaN where it is not known.</summary>
    public ReadOnlySpan<double> TrackColumn(string name) => CollectionsMarshal.AsSpan(_trackColumns[name]);

    [MethodImpl(Compile.Inline)]
    public void AddTrack(Momentum momentum, int pdg, params ReadOnlySpan<double> values)
    {
        _px.Add(momentum.Px);
        _py.Add(momentum.Py);
        _pz.Add(momentum.Pz);
        _pdg.Add(pdg);
        for (var column = 0; column < values.Length; column++)
        {
            _trackColumns.GetAt(column).Value.Add(values[column]);
        }
    }

    [MethodImpl(Compile.Inline)]
    public Momentum MomentumOf(int track) => new(_px[track], _py[track], _pz[track]);

    /// <param name="values">The event's value in each column. Those left off the end are not known.</param>
    [MethodImpl(Compile.Hot)]
    public void EndEvent(params ReadOnlySpan<double> values)
    {
        _offsets.Add(_pdg.Count);
        for (var column = 0; column < _eventColumns.Count; column++)
        {
            _eventColumns.GetAt(column).Value.Add(column < values.Length ? values[column] : double.NaN);
        }
    }

    /// <summary>Adds the columns of the emission points. The tracks so far have none.</summary>
    public void AddPointColumns()
    {
        Names = Names.WithPoints();
        foreach (var name in EmissionPoint.Columns)
        {
            _trackColumns.Add(name, [.. Enumerable.Repeat(double.NaN, _pdg.Count)]);
        }
    }

    public void DiscardOpenEvent()
    {
        CollectionsMarshal.SetCount(_px, _offsets[^1]);
        CollectionsMarshal.SetCount(_py, _offsets[^1]);
        CollectionsMarshal.SetCount(_pz, _offsets[^1]);
        CollectionsMarshal.SetCount(_pdg, _offsets[^1]);
        foreach (var column in _trackColumns.Values)
        {
            CollectionsMarshal.SetCount(column, _offsets[^1]);
        }
    }

    public void Clear() => Replace([0], [], [], [], []);

    /// <summary>Takes other events, whose columns are not known until they are set.</summary>
    public void Replace(
        ReadOnlySpan<int> offsets,
        ReadOnlySpan<double> px,
        ReadOnlySpan<double> py,
        ReadOnlySpan<double> pz,
        ReadOnlySpan<int> pdg)
    {
        Refill(_offsets, offsets);
        Refill(_px, px);
        Refill(_py, py);
        Refill(_pz, pz);
        Refill(_pdg, pdg);
        Forget(_trackColumns, pdg.Length);
        Forget(_eventColumns, Events);
    }

    public void SetColumn(string name, ReadOnlySpan<double> values) => Refill(_eventColumns[name], values);

    public void SetTrackColumn(string name, ReadOnlySpan<double> values) => Refill(_trackColumns[name], values);

    private static OrderedDictionary<string, List<double>> Empty(IEnumerable<string> names) =>
        new(names.Select(name => KeyValuePair.Create(name, new List<double>())));

    private static void Forget(OrderedDictionary<string, List<double>> columns, int length)
    {
        foreach (var column in columns.Values)
        {
            CollectionsMarshal.SetCount(column, length);
            CollectionsMarshal.AsSpan(column).Fill(double.NaN);
        }
    }

    private static void Refill<T>(List<T> column, ReadOnlySpan<T> values)
    {
        column.Clear();
        column.AddRange(values);
    }
}
