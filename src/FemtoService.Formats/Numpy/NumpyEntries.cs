using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Numpy;

/// <summary>Says how many rows of the flattened arrays each event has.</summary>
/// <param name="Column">One number for each event, and for offsets one more.</param>
/// <param name="AreOffsets">Whether it holds where each event starts, and where the last ends.</param>
internal sealed record EventSizes(NumpyColumn Column, bool AreOffsets)
{
    public long Events => Column.Run.Array.Rows - (AreOffsets ? 1 : 0);
}

/// <summary>Steps through the rows of the arrays in use, each in a stream of its own.</summary>
/// <param name="first">A column that is read, whose rows are the entries unless there are sizes.</param>
/// <param name="sizes">Null unless the tracks' arrays are flattened.</param>
/// <param name="context">Limits an entry's size.</param>
internal sealed class NumpyEntries(NumpyColumn first, EventSizes? sizes, ImportContext context) : IEntries, IDisposable
{
    private readonly Dictionary<NumpyRun, Cursor> _cursors = [];
    private readonly long _entries = sizes?.Events ?? first.Run.Array.Rows;
    private Cursor? _sizes;
    private double _offset;
    private long _entry = -1;

    public Place Place => new("Row", _entry);

    public IColumnValues Open(Column column, ColumnRole role)
    {
        var wanted = (NumpyColumn)column;
        var isFlattened = sizes is not null && wanted.IsList;
        var rows = isFlattened ? first.Run.Array.Rows : _entries;
        if (wanted.Run.Array.Rows != rows)
        {
            throw new EventFileException($"{wanted.Quoted} has {wanted.Run.Array.Rows} rows, where {rows} are needed.");
        }

        var cursor = _cursors.GetValueOrDefault(wanted.Run) ?? new Cursor(wanted.Run, isFlattened, context);
        _cursors[wanted.Run] = cursor;
        return cursor.Open(wanted);
    }

    public bool MoveNext()
    {
        if (++_entry >= _entries)
        {
            foreach (var cursor in _cursors.Values.Append(_sizes).OfType<Cursor>())
            {
                cursor.Finish();
            }

            return false;
        }

        context.ShareRead = (_entry + 1.0) / _entries;
        var tracks = sizes is null ? 1 : NextSize(sizes);
        foreach (var cursor in _cursors.Values)
        {
            cursor.Advance(cursor.IsFlattened ? tracks : 1, Place);
        }

        return true;
    }

    public void Dispose()
    {
        foreach (var cursor in _cursors.Values.Append(_sizes))
        {
            cursor?.Dispose();
        }
    }

    private long NextSize(EventSizes events)
    {
        double Next()
        {
            _sizes.Advance(1, Place);
            return _sizes.Values[0].Values.Numbers[0];
        }

        if (_sizes is null)
        {
            _sizes = new Cursor(events.Column.Run, isFlattened: false, context);
            _sizes.Open(events.Column);
            _offset = events.AreOffsets ? Next() : 0;
        }

        var start = _offset;
        _offset = events.AreOffsets ? Next() : start + Next();
        var isLast = _entry == _entries - 1;
        return _offset >= start && double.IsInteger(_offset) && (_entry > 0 || start == 0)
            && (isLast ? _offset == first.Run.Array.Rows : _offset <= first.Run.Array.Rows)
            ? (long)(_offset - start)
            : throw Place.Fault(
                $"{events.Column.Quoted} does not divide the {first.Run.Array.Rows} tracks of {first.Quoted} into "
                + "events.");
    }

    private sealed class Cursor : IDisposable
    {
        private readonly NumpyRun _run;
        private readonly ImportContext _context;
        private readonly Stream _stream;
        private byte[] _rows = [];

        public Cursor(NumpyRun run, bool isFlattened, ImportContext context)
        {
            (_run, IsFlattened, _context) = (run, isFlattened, context);
            _stream = new BufferedStream(run.Array.Open(), 1 << 16);
            var skipped = new byte[1 << 16];
            for (var left = run.Array.Header.Bytes + run.Start; left > 0; left -= skipped.Length)
            {
                Fill(skipped.AsSpan(0, (int)Math.Min(left, skipped.Length)));
            }
        }

        public bool IsFlattened { get; }

        public List<(NumpyColumn Column, RecordValues Values)> Values { get; } = [];

        public RecordValues Open(NumpyColumn column)
        {
            Values.Add((column, new RecordValues(column, _context.Sink)));
            return Values[^1].Values;
        }

        public void Advance(long rows, Place place)
        {
            if (rows * _run.RowBytes > _rows.Length)
            {
                _context.Sink.RequireRoom(rows * Values[0].Column.InRow, place);
                _context.AdmitRecord(rows * _run.RowBytes);
                _rows = new byte[rows * _run.RowBytes];
            }

            Fill(_rows.AsSpan(0, (int)(rows * _run.RowBytes)));
            foreach (var (column, values) in Values)
            {
                values.Decode(_rows, rows * column.InRow, place);
            }
        }

        /// <summary>A member's checksum is verified at its end.</summary>
        public void Finish() => _stream.CopyTo(Stream.Null);

        public void Dispose() => _stream.Dispose();

        private void Fill(Span<byte> bytes)
        {
            if (_stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            {
                throw NumpyHeader.Damaged();
            }
        }
    }
}
