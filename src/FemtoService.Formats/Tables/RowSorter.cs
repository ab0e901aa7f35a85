using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Tables;

/// <summary>Sorts any number of rows in bounded memory: in pieces, which wait on disk and are then merged.</summary>
/// <param name="context">Gives the file.</param>
/// <param name="width">How many values of kept columns each row has with it.</param>
/// <param name="bytesInPiece">The most that is held in memory.</param>
internal sealed class RowSorter(ImportContext context, int width, int bytesInPiece = 1 << 26) : IDisposable
{
    private const int BytesInBuffer = 1 << 16;

    private readonly int _rowBytes = Unsafe.SizeOf<TableRow>() + width * sizeof(double);
    private readonly List<TableRow> _rows = [];
    private readonly List<double> _values = [];
    private readonly List<(long Offset, int Rows)> _pieces = [];
    private FileStream? _file;

    public void Add(TableRow row, ReadOnlySpan<double> values)
    {
        if (_rows.Count == bytesInPiece / _rowBytes)
        {
            Spill();
        }

        _rows.Add(row);
        _values.AddRange(values);
    }

    /// <summary>A row's values are valid until the next row is asked for.</summary>
    public IEnumerable<(TableRow Row, double[] Values)> Sorted()
    {
        var heads = new PriorityQueue<IEnumerator<(TableRow Row, double[] Values)>, TableRow>();
        foreach (var piece in _pieces.Select(ReadPiece).Append(InMemory()).Select(rows => rows.GetEnumerator()))
        {
            if (piece.MoveNext())
            {
                heads.Enqueue(piece, piece.Current.Row);
            }
        }

        while (heads.TryDequeue(out var piece, out _))
        {
            yield return piece.Current;
            if (piece.MoveNext())
            {
                heads.Enqueue(piece, piece.Current.Row);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private IEnumerable<(TableRow Row, double[] Values)> InMemory()
    {
        var places = Enumerable.Range(0, _rows.Count).ToArray();
        CollectionsMarshal.AsSpan(_rows).Sort(places.AsSpan());
        var values = new double[width];
        for (var index = 0; index < places.Length; index++)
        {
            _values.CopyTo(places[index] * width, values, 0, width);
            yield return (_rows[index], values);
        }
    }

    private void Spill()
    {
        _file ??= context.CreateTemporaryFile();
        _pieces.Add((_file.Position, _rows.Count));
        var buffered = new BufferedStream(_file, BytesInBuffer);
        foreach (var (row, values) in InMemory())
        {
            buffered.Write(MemoryMarshal.AsBytes([row]));
            buffered.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        buffered.Flush();
        _rows.Clear();
        _values.Clear();
    }

    private IEnumerable<(TableRow Row, double[] Values)> ReadPiece((long Offset, int Rows) piece)
    {
        var rowsInBuffer = Math.Min(piece.Rows, BytesInBuffer / _rowBytes);
        var buffer = new byte[rowsInBuffer * _rowBytes];
        var values = new double[width];
        for (var (offset, left) = piece; left > 0; left -= rowsInBuffer)
        {
            var length = Math.Min(left, rowsInBuffer) * _rowBytes;
            _file!.Position = offset;
            _file.ReadExactly(buffer, 0, length);
            offset = _file.Position;
            for (var start = 0; start < length; start += _rowBytes)
            {
                Buffer.BlockCopy(buffer, start + Unsafe.SizeOf<TableRow>(), values, 0, width * sizeof(double));
                yield return (MemoryMarshal.Read<TableRow>(buffer.AsSpan(start)), values);
            }
        }
    }
}
