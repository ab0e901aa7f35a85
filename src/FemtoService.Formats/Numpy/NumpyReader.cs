using System.IO.Compression;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Containers;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Numpy;

/// <summary>Finds the tracks in a .npy file, or among the arrays of a .npz.</summary>
internal static class NumpyReader
{
    private const string Conversion = "Save one flat array of numbers for each column, with numpy.savez, and beside "
        + "them each track's `event`, or each event's number of tracks as `counts`.";

    private const string ByPosition = "Give them by position, as in columns=event:1,px:2,py:3,pz:4,charge:5.";

    public static void Read(Content content, ImportContext context)
    {
        var isArchive = ZipMembers.IsZip(content);
        var file = content.Seekable(context);
        context.ShareRead = 0;
        using var archive = isArchive ? ZipMembers.Open(file) : null;
        List<NumpyArray> arrays = archive is null
            ? [new NumpyArray("", file.Length, () => new SharedStream(file, context.Pulse))]
            : [.. ZipMembers.Entries(archive).Select((entry, index) => Member(entry, index, context))];
        var isByPosition = ColumnChoices.MomentumPosition(context.Options) is not null && arrays.Exists(a => a.IsMatrix);
        var options = isByPosition ? ColumnChoices.NamingPositions(context.Options) : context.Options;
        var sizes = Sizes(arrays, ref options);
        var longest = arrays.Max(array => array.Rows);
        var columns = arrays.Where(array => array != sizes?.Column.Run.Array).SelectMany(array =>
        {
            var isFlattened = sizes is not null && array.Rows == longest;
            return isByPosition && array.IsMatrix
                ? array.Positions(arrays.Count(other => other.IsMatrix) > 1 ? array.Name : "", isFlattened)
                : array.Fields(array.Name == "arr_0" ? "" : array.Name, isFlattened);
        });
        var search = new ColumnSearch([.. columns], options);
        if (search.Candidates is [] && !isByPosition && arrays is [{ IsMatrix: true }])
        {
            throw new EventFileException($"The NumPy array has no names for its columns. {ByPosition}");
        }

        var map = search.Choose("The NumPy file", context.Warnings, Conversion);
        using var entries = new NumpyEntries((NumpyColumn)map.Momentum, sizes, context);
        EntryReader.Read(entries, map, context);
    }

    private static NumpyArray Member(ZipArchiveEntry entry, int index, ImportContext context)
    {
        context.AdmitMembers(index + 1);
        return entry.FullName.EndsWith(".npy", StringComparison.Ordinal)
            ? new NumpyArray(entry.FullName[..^".npy".Length], entry.Length, () => ZipMembers.Data(entry, context))
            : throw new EventFileException(
                $"The archive has {EventFileException.Quote(entry.FullName)} beside NumPy's arrays. To read each member "
                + "as a file of its own, pass members=*.");
    }

    /// <summary>An array that is shorter than the tracks' and is called counts or offsets, or is the count.</summary>
    private static EventSizes? Sizes(List<NumpyArray> arrays, ref ImportOptions options)
    {
        var choices = ColumnChoices.Parse(options);
        var longest = arrays.Max(array => array.Rows);
        var chosen = choices.GetValueOrDefault(ColumnRole.Count);
        var sizes = arrays.Find(array => array is { Header: { Shape: [> 0], Fields: [{ Name: "", Type: not null }] } }
            && array.Rows != longest
            && (chosen is null ? array.Name.ToUpperInvariant() is "COUNTS" or "OFFSETS" : array.Name == chosen));
        if (sizes is null)
        {
            return null;
        }

        choices.Remove(ColumnRole.Count);
        options = options with { Columns = ColumnChoices.Spell(choices) };
        var areOffsets = sizes.Name.Contains("offset", StringComparison.OrdinalIgnoreCase);
        return new EventSizes(sizes.Fields(sizes.Name, isFlattened: false).Single(), areOffsets);
    }
}
