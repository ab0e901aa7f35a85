using System.Runtime.InteropServices;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Root.Alice;

/// <summary>Steps through a table's rows, folder by folder. Only one folder's collisions are in memory.</summary>
internal sealed class JoinedEntries(AliceTable table, List<DataFrame> frames, RootFile file, Action<double> reportShare)
    : IEntries
{
    private readonly Dictionary<JoinedColumn, TrackValues> _ofTracks = [];
    private readonly Dictionary<JoinedColumn, ListedValues> _ofCollisions = [];
    private readonly ListedValues _folder = new();
    private readonly List<IEntries> _cursors = [];
    private int _frame = -1;
    private long _collisions;
    private string _unit = "";

    public Place Place => new(_unit, _cursors is [var tracks, ..] ? tracks.Place.Number : 0);

    public IColumnValues Open(Column column, ColumnRole role) => column switch
    {
        JoinedColumn { IsOfCollision: true } joined => Opened(_ofCollisions, joined),
        JoinedColumn joined => Opened(_ofTracks, joined),
        _ => _folder,
    };

    public bool MoveNext()
    {
        while (_cursors is [] || !_cursors.TrueForAll(cursor => cursor.MoveNext()))
        {
            if (++_frame == frames.Count)
            {
                return false;
            }

            Start(frames[_frame]);
        }

        if (table.Collisions is not null)
        {
            FindCollision(_ofTracks[table.Index!].Label ?? -1);
        }

        return true;
    }

    private static T Opened<T>(Dictionary<JoinedColumn, T> open, JoinedColumn column)
        where T : class, new() => open.GetValueOrDefault(column) ?? (open[column] = new T());

    private static IColumnValues OpenIn(IRootTable part, IEntries cursor, JoinedColumn wanted) => cursor.Open(
        part.Columns.FirstOrDefault(column =>
            column.Unsupported is null && column.IsList == wanted.IsList && column.Name.Text == wanted.SourceName)
            ?? throw new EventFileException($"{Quote(part.Path)} lacks {wanted.Quoted}, which other folders have."),
        ColumnRoles.Plain);

    private void Start(DataFrame frame)
    {
        if (table.Index is { } index)
        {
            Opened(_ofTracks, index);
        }

        _cursors.Clear();
        _folder.All.Add(_frame);
        _folder.Row = _frame;
        _unit = $"Folder {Quote(frame.Name)}, entry";
        var tracks = Part(frame, table.Path);
        if (tracks.Entries == 0)
        {
            return;
        }

        foreach (var name in _ofTracks.Keys.Select(column => column.Table).Prepend(table.Path).Distinct())
        {
            var part = name == table.Path ? tracks : Part(frame, name, rows: tracks.Entries);
            _cursors.Add(part.Read(share => reportShare((_frame + share) / frames.Count)));
            foreach (var (column, values) in _ofTracks.Where(open => open.Key.Table == name))
            {
                values.Source = OpenIn(part, _cursors[^1], column);
            }
        }

        _collisions = table.Collisions is null ? 0 : Part(frame, table.Collisions).Entries;
        foreach (var (column, values) in _ofCollisions)
        {
            var part = Part(frame, column.Table, rows: _collisions);
            var cursor = part.Read(_ => { });
            var source = OpenIn(part, cursor, column);
            file.Context.AdmitRecord(Math.Min(_collisions, int.MaxValue) * sizeof(double));
            values.All.Clear();
            while (cursor.MoveNext())
            {
                values.All.Add(source.Numbers is [var value] ? value : double.NaN);
            }
        }
    }

    private IRootTable Part(DataFrame frame, string name, long? rows = null)
    {
        var part = frame.Tables.GetValueOrDefault(name)?.OpenTable(file)
            ?? throw new EventFileException($"The folder {Quote(frame.Name)} lacks the table {Quote(name)}.");
        return (rows ?? part.Entries) == part.Entries ? part : throw new EventFileException(
            $"{Quote(part.Path)} has {part.Entries} rows where {rows} are needed, so it does not extend the tracks or "
            + "their collisions. Leave its columns out.");
    }

    // A negative index is that of a track without a collision.
    private void FindCollision(long index)
    {
        if (index >= _collisions)
        {
            throw Place.Fault(
                $"{table.Index!.Quoted} is {index}, but the folder has {_collisions} rows of "
                + $"{Quote(table.Collisions)}. If the file was merged with hadd, use o2-aod-merger instead.");
        }

        foreach (var values in _ofCollisions.Values)
        {
            values.Row = (int)Math.Max(index, -1);
        }
    }

    /// <summary>Stands for a column of whichever folder is being read.</summary>
    private sealed class TrackValues : IColumnValues
    {
        public IColumnValues? Source { get; set; }

        public ReadOnlySpan<double> Numbers => Source!.Numbers;

        public long? Label => Source!.Label;
    }

    /// <summary>One of a list of values.</summary>
    private sealed class ListedValues : IColumnValues
    {
        public List<double> All { get; } = [];

        public int Row { get; set; }

        public ReadOnlySpan<double> Numbers => Row < 0 ? [] : CollectionsMarshal.AsSpan(All).Slice(Row, 1);

        public long? Label => Row < 0 ? null : EventKey.Label(All[Row]);
    }
}
