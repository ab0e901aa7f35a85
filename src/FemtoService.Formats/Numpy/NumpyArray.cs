using FemtoService.Formats.Entries;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Numpy;

/// <summary>
/// Rows of equal length, back to back in an array's data: all of it, or one column of a Fortran array.
/// </summary>
/// <param name="Array">Holds them.</param>
/// <param name="Start">In its data, in bytes.</param>
/// <param name="RowBytes">The length of each.</param>
internal sealed record NumpyRun(NumpyArray Array, long Start, int RowBytes);

/// <summary>A field of an array's rows.</summary>
internal sealed class NumpyColumn(string name, bool isList, string? unsupported)
    : RecordColumn(name, isList, unsupported)
{
    public required NumpyRun Run { get; init; }

    /// <summary>How many numbers each row has.</summary>
    public required long InRow { get; init; }
}

/// <summary>A .npy file, alone or as a member of a .npz.</summary>
internal sealed class NumpyArray
{
    private const int MostPositions = 1000;

    private readonly Func<Stream> _open;

    /// <param name="name">Empty for a file alone.</param>
    /// <param name="bytes">Its length.</param>
    /// <param name="open">Gives another stream from its start each time.</param>
    public NumpyArray(string name, long bytes, Func<Stream> open)
    {
        (Name, _open) = (name, open);
        using var stream = open();
        Header = NumpyHeader.Read(stream);
        if (!Header.IsPickled && bytes - Header.Bytes != Header.DataBytes)
        {
            throw bytes - Header.Bytes < Header.DataBytes ? NumpyHeader.Damaged() : new EventFileException(
                "The NumPy file goes on after its array, as when several are joined end to end. Upload them as "
                + "separate files, or save them with numpy.savez.");
        }
    }

    public string Name { get; }

    public NumpyHeader Header { get; }

    public long Rows => Header.Shape.FirstOrDefault();

    /// <summary>Whether it is plain numbers whose last axis could be a track's columns.</summary>
    public bool IsMatrix => Header is { Fields: [{ Name: "", Type: not null }], Shape: [_, _] or [_, _, _] };

    public Stream Open() => _open();

    /// <param name="prefix">What their names start with.</param>
    /// <param name="isFlattened">Whether its rows are tracks, which another array groups into events.</param>
    public IEnumerable<NumpyColumn> Fields(string prefix, bool isFlattened)
    {
        var run = AllRows();
        foreach (var field in Header.Fields)
        {
            // A column vector, of shape (n, 1), is no list.
            long[] inRow = [.. Header.Shape.Skip(1).Concat(field.Shape).Where(length => length != 1)];
            var unsupported = field switch
            {
                _ when Header.IsPickled => "Python objects",
                { Type: null } => field.Spelling[1] is 'U' or 'S' ? "text" : $"the type {field.Spelling}",
                _ when Header.Shape is [] => "one value for the whole file",
                _ when inRow.Length > (isFlattened ? 0 : 1) => "an array of several dimensions",
                _ when Header is { IsColumnMajor: true, Shape.Length: > 1 } => "an array in Fortran's order",
                _ => null,
            };
            yield return new NumpyColumn(
                $"{prefix}.{field.Name}".Trim('.'), isFlattened || inRow is not [], unsupported)
            {
                Run = run,
                InRow = inRow.FirstOrDefault(1),
                Type = field.Type ?? new NumberType(1),
                Offset = field.Offset,
                Stride = field.Shape is [] ? Header.ItemBytes : field.Type?.Size ?? 0,
            };
        }
    }

    /// <summary>
    /// The places along a matrix's last axis. With three axes, the first are the event and the track.
    /// </summary>
    public IEnumerable<NumpyColumn> Positions(string prefix, bool isFlattened)
    {
        var (type, isList, run) = (Header.Fields[0].Type!, Header.Shape.Length == 3, AllRows());
        var unsupported = isList && (Header.IsColumnMajor || isFlattened) ? "an array in Fortran's order" : null;
        return Enumerable.Range(0, (int)Math.Min(Header.Shape[^1], MostPositions)).Select(place =>
            new NumpyColumn($"{prefix}.{ColumnChoices.NameAt(place + 1)}".Trim('.'), isList || isFlattened, unsupported)
            {
                Run = Header.IsColumnMajor ? new NumpyRun(this, place * Rows * type.Size, type.Size) : run,
                InRow = isList ? Header.Shape[1] : 1,
                Type = type,
                Offset = Header.IsColumnMajor ? 0 : place * type.Size,
                Stride = Header.IsColumnMajor
                    ? type.Size
                    : (int)NumpyHeader.Product([Header.Shape[^1], type.Size], int.MaxValue),
            });
    }

    private NumpyRun AllRows() =>
        new(this, Start: 0, (int)NumpyHeader.Product([Header.ItemBytes, .. Header.Shape.Skip(1)], int.MaxValue));
}
