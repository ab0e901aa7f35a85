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
        var isByPosition =
            ColumnChoices.MomentumPosition(context.Options) is not null && arrays.Exists(a => a.IsMatrix);
        var options = isByPosition ? ColumnChoices.NamingPositions(context.Options) : context.Options;
        var sizes = Sizes(arrays, ref options);
        arrays.RemoveAll(array => array == sizes?.Column.Run.Array);
        var tracks = arrays.Select(array => array.Rows).Where(rows => rows != sizes?.Events).DefaultIfEmpty().Max();
        var columns = arrays.SelectMany(array =>
        {
            var isFlattened = sizes is not null && array.Rows == tracks;
            return isByPosition && array.IsMatrix
                ? array.Positions(arrays.Count(other => other.IsMatrix) > 1 ? array.Name : "", isFlattened)
                : array.Fields(array.Name == "arr_0" ? "" : array.Name, isFlattened);
        });
        var search = new ColumnSearch([.. columns], options);
        if (search.Candidates is [] && !isByPosition)
        {
            throw Refusal(search, arrays);
        }

        var map = search.Choose("The NumPy file", context.Warnings, Conversion);
        using var entries = new NumpyEntries((NumpyColumn)map.Momentum, sizes, context);
        EntryReader.Read(entries, map, context);
    }

    private static EventFileException Refusal(ColumnSearch search, List<NumpyArray> arrays)
    {
        var advice = search.Closest.Missing switch
        {
            var missing when missing.Any(ColumnRoles.IsMomentum) && arrays.Exists(array => array.IsMatrix) =>
                " The columns of a matrix go by position, as in columns=px:1,py:2,pz:3.",
            [ColumnRole.Event, ..] => " If an array holds each event's number of tracks, pass columns=count:NAME.",
            _ => "",
        };
        return new(arrays is [{ IsMatrix: true }]
            ? $"The NumPy array has no names for its columns. {ByPosition}"
            : $"The NumPy file {search.Refusal(Conversion)}{advice}");
    }

    private static NumpyArray Member(ZipArchiveEntry entry, int index, ImportContext context)
    {
        context.AdmitMembers(index + 1);
        return entry.FullName.EndsWith(".npy", StringComparison.Ordinal)
            ? new NumpyArray(entry.FullName[..^".npy".Length], entry.Length, () => ZipMembers.Data(entry, context))
            : throw new EventFileException(
                $"The archive has {EventFileException.Quote(entry.FullName)} beside NumPy's arrays. To read each "
                + "member as a file of its own, pass members=*.");
    }

    /// <summary>The array called counts or offsets, or chosen as the count, if others have another length.</summary>
    private static EventSizes? Sizes(List<NumpyArray> arrays, ref ImportOptions options)
    {
        var choices = ColumnChoices.Parse(options);
        var chosen = choices.GetValueOrDefault(ColumnRole.Count);
        var named = arrays.Find(array => array is { Header: { Shape: [> 0], Fields: [{ Name: "", Type: not null }] } }
            && (chosen is null ? array.Name.ToUpperInvariant() is "COUNTS" or "OFFSETS" : array.Name == chosen));
        var sizes = named is null ? null : new EventSizes(
            named.Fields(named.Name, isFlattened: false).Single(),
            AreOffsets: named.Name.Contains("offset", StringComparison.OrdinalIgnoreCase));
        if (sizes is null || !arrays.Exists(array => array != named && array.Rows > 0 && array.Rows != sizes.Events))
        {
            return null;
        }

        choices.Remove(ColumnRole.Count);
        options = options with { Columns = ColumnChoices.Spell(choices) };
        return sizes;
    }
}
