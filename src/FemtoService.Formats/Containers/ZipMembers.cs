using System.IO.Compression;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Containers;

internal static class ZipMembers
{
    public static bool IsZip(Content content) => content.Peek(4) is [(byte)'P', (byte)'K', 3 or 5, 4 or 6];

    public static IEnumerable<Member> Read(Content content, ImportContext context)
    {
        var stream = content.Seekable(context);
        using var archive = Checked(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
        var entries = Checked(() => archive.Entries);
        if (entries.Any(entry => entry.FullName is "[Content_Types].xml" or "META-INF/manifest.xml"))
        {
            throw new EventFileException("The file is a spreadsheet or another Office document. Save it as CSV.");
        }

        foreach (var entry in entries)
        {
            if (entry.FullName.EndsWith('/'))
            {
                yield return new Member(entry.FullName, Data: null);
                continue;
            }

            using var data = entry.IsEncrypted
                ? throw new EventFileException("The zip archive is encrypted. Pack it without a password.")
                : Checked(entry.Open);
            yield return new Member(
                entry.FullName, new MemberStream(data, entry.Length, entry.Crc32, context.CountDecompressed));
        }
    }

    private static T Checked<T>(Func<T> read) => EventFileException.Guard(read, cause => new EventFileException(
        "The zip archive is damaged or cut off, or uses another method than Deflate. Copy or pack it again.", cause));
}
