using System.Runtime.InteropServices;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Tables;

/// <summary>Sorts any number of rows in bounded memory: in pieces, which wait on disk and are then merged.</summary>
internal sealed class RowSorter(ImportContext context, int rowsInPiece = 1 << 20) : IDisposable
{
    private const int RowsInBuffer = 1 << 10;

    private readonly List<TableRow> _rows = [];
    private readonly List<(long Offset, int Rows)> _pieces = [];
    private FileStream? _file;

    public void Add(TableRow row)
    {
        if (_rows.Count == rowsInPiece)
        {
            Spill();
        }

        _rows.Add(row);
    }

    public IEnumerable<TableRow> Sorted()
    {
        _rows.Sort();
        var heads = new PriorityQueue<IEnumerator<TableRow>, TableRow>();
        foreach (var piece in _pieces.Select(ReadPiece).Append(_rows).Select(rows => rows.GetEnumerator()))
        {
            if (piece.MoveNext())
            {
                heads.Enqueue(piece, piece.Current);
            }
        }

        while (heads.TryDequeue(out var piece, out var row))
        {
            yield return row;
            if (piece.MoveNext())
            {
                heads.Enqueue(piece, piece.Current);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private void Spill()
    {
        _rows.Sort();
        _file ??= context.CreateTemporaryFile();
        _pieces.Add((_file.Position, _rows.Count));
        _file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_rows)));
        _rows.Clear();
    }

    private IEnumerable<TableRow> ReadPiece((long Offset, int Rows) piece)
    {
        var buffer = new TableRow[Math.Min(piece.Rows, RowsInBuffer)];
        for (var (offset, left) = piece; left > 0; left -= buffer.Length)
        {
            var count = Math.Min(left, buffer.Length);
            _file!.Position = offset;
            _file.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, count)));
            offset = _file.Position;
            for (var index = 0; index < count; index++)
            {
                yield return buffer[index];
            }
        }
    }
}
