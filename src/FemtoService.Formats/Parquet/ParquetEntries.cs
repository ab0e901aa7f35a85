using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using ParquetSharp;
using Column = FemtoService.Formats.Columns.Column;

namespace FemtoService.Formats.Parquet;

/// <summary>A Parquet file's rows. Only the columns in use are read, a page at a time.</summary>
internal sealed class ParquetEntries(ParquetFileReader reader, ImportContext context) : IEntries, IDisposable
{
    private readonly List<ParquetValues> _open = [];
    private readonly long _rows = reader.FileMetaData.NumRows;
    private RowGroupReader? _group;
    private int _nextGroup;
    private long _rowsLeft;
    private long _row;

    public Place Place => new("Row", _row);

    public static void Read(Stream file, ImportContext context)
    {
        context.ShareRead = 0;
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnableBufferedStream();
        properties.EnablePageChecksumVerification();
        using var reader = Checked(() =>
        {
            SchemaDepthCheck.Run(file);
            return new ParquetFileReader(file, properties, leaveOpen: true);
        });
        var metadata = Checked(() => reader.FileMetaData);
        if (metadata.NumRows == 0)
        {
            return;
        }

        RefuseJoinedFiles(file, Checked(() => DataBytes(reader)), metadata.Size);
        var columns = Checked(() => Enumerable.Range(0, metadata.NumColumns)
            .Select(index => ParquetColumn.Describe(metadata.Schema, index)).ToList());
        var map = new ColumnSearch(columns, context.Options, Dialects.Recognize(columns))
            .Choose("The file", context.Warnings, "Write them as numbers, or as flat lists of numbers.");
        using var entries = new ParquetEntries(reader, context);
        EntryReader.Read(entries, map, context);
    }

    /// <summary>Runs a call into the library.</summary>
    public static T Checked<T>(Func<T> read) => EventFileException.Guard(read, Damaged);

    public IColumnValues Open(Column column, ColumnRole role)
    {
        _open.Add(new ParquetValues((ParquetColumn)column, role, context));
        return _open[^1];
    }

    public bool MoveNext()
    {
        while (_rowsLeft == 0)
        {
            var isLast = _nextGroup == reader.FileMetaData.NumRowGroups;
            if (_open.Exists(values => values.HasMore) || (isLast && _row != _rows))
            {
                throw Damaged();
            }

            if (isLast)
            {
                return false;
            }

            _rowsLeft = Checked(StartGroup);
        }

        _row = _row + 1;
        _rowsLeft = _rowsLeft - 1;
        context.ShareRead = (double)_row / _rows;
        foreach (var values in _open)
        {
            (values.HasMore ? values : throw Damaged()).MoveNext(Place);
        }

        return true;
    }

    /// <summary>Ends the current row group.</summary>
    public void Dispose()
    {
        _open.ForEach(values => values.Dispose());
        _group?.Dispose();
    }

    private static EventFileException Damaged(Exception? cause = null) =>
        new("The Parquet file is damaged or cut off. Copy or write it again.", cause);

    private static long DataBytes(ParquetFileReader reader)
    {
        var bytes = 0L;
        for (var index = 0; index < reader.FileMetaData.NumRowGroups; index++)
        {
            using var group = reader.RowGroup(index);
            for (var column = 0; column < group.MetaData.NumColumns; column++)
            {
                using var chunk = group.MetaData.GetColumnChunkMetaData(column);
                bytes += chunk.TotalCompressedSize;
            }
        }

        return bytes;
    }

    // The last file's footer would point into the first file, and the others be lost in silence.
    private static void RefuseJoinedFiles(Stream file, long dataBytes, int footerBytes)
    {
        var seam = "PAR1PAR1"u8;
        var buffer = new byte[1 << 16];
        for (var at = Math.Max(0, dataBytes); at < file.Length - footerBytes; at += buffer.Length - seam.Length)
        {
            file.Position = at;
            var read = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (buffer.AsSpan(0, read).IndexOf(seam) >= 0)
            {
                throw new EventFileException(
                    "The file is several Parquet files joined end to end. Upload them as separate files, or in an "
                        + "archive.");
            }
        }
    }

    private long StartGroup()
    {
        Dispose();
        _group = reader.RowGroup(_nextGroup++);
        var rows = _group.MetaData.NumRows;
        foreach (var values in rows == 0 ? [] : _open)
        {
            values.Start(_group);
        }

        return rows;
    }
}
