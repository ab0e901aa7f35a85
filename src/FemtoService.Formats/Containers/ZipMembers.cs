using System.Buffers.Binary;
using System.IO.Compression;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Containers;

internal static class ZipMembers
{
    public static bool IsZip(Content content) => content.Peek(4) is [(byte)'P', (byte)'K', 3 or 5, 4 or 6];

    /// <summary>Whether it is a .npz, whose members are the columns of one table. The first one's name tells.</summary>
    public static bool IsNumpy(Content content)
    {
        const int NameLengthAt = 26;
        const int NameAt = 30;
        var start = content.Peek(NameAt + ushort.MaxValue);
        return start.Length >= NameAt && BinaryPrimitives.ReadUInt16LittleEndian(start[NameLengthAt..]) is var length
            && start[NameAt..Math.Min(start.Length, NameAt + length)].EndsWith(".npy"u8);
    }

    public static IEnumerable<Member> Read(Content content, ImportContext context)
    {
        using var archive = Open(content.Seekable(context));
        var entries = Entries(archive);
        if (entries.Any(entry => entry.FullName is "[Content_Types].xml" or "META-INF/manifest.xml"))
        {
            throw new EventFileException("The file is a spreadsheet or another Office document. Save it as CSV.");
        }

        foreach (var entry in entries)
        {
            using var data = entry.FullName.EndsWith('/') ? null : Data(entry, context);
            yield return new Member(entry.FullName, data);
        }
    }

    public static ZipArchive Open(Stream file) => HasDataInFront(file)
        ? throw new EventFileException(
            "The zip archive is damaged, or is several joined end to end. Upload them as separate files.")
        : Checked(() => new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true));

    public static IReadOnlyList<ZipArchiveEntry> Entries(ZipArchive archive) => Checked(() => archive.Entries);

    public static Stream Data(ZipArchiveEntry entry, ImportContext context) => entry.IsEncrypted
        ? throw new EventFileException("The zip archive is encrypted. Pack it without a password.")
        : new MemberStream(Checked(entry.Open), entry.Length, entry.Crc32, context.CountDecompressed);

    // The last archive's directory would point into the first archive, and the others be lost in silence.
    private static bool HasDataInFront(Stream file)
    {
        const int EndLength = 22;
        const int LocatorLength = 20;
        const int LargeEndLength = 56;
        var tail = new byte[Math.Min(file.Length, LocatorLength + EndLength + ushort.MaxValue)];
        file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        var end = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (end < LocatorLength || end > tail.Length - EndLength)
        {
            return false;
        }

        var locator = tail.AsSpan(end - LocatorLength);
        var expected = locator.StartsWith("PK\u0006\u0007"u8)
            ? BinaryPrimitives.ReadInt64LittleEndian(locator[8..]) + LargeEndLength + LocatorLength
            : (long)BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + 12))
                + BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + 16));
        return expected < file.Length - tail.Length + end;
    }

    private static T Checked<T>(Func<T> read) => EventFileException.Guard(read, cause => new EventFileException(
        "The zip archive is damaged or cut off, or uses another method than Deflate. Copy or pack it again.", cause));
}
