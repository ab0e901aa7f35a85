using System.Formats.Tar;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Containers;

internal static class TarMembers
{
    private const int Block = 512;

    public static bool IsTar(Content content) => content.Peek(Block) is { Length: >= 262 } header
        && header[257..].StartsWith("ustar"u8) && header[..100].Contains((byte)0);

    /// <summary>
    /// Each member gets a reader of its own. One for all would stop at the first of several concatenated archives, and
    /// take a missing end for a proper one.
    /// </summary>
    public static IEnumerable<Member> Read(Content content, ImportContext context)
    {
        while (true)
        {
            if (content.Peek(1) is [0] && content.SkipZeros() >= Block && content.Peek(1).IsEmpty)
            {
                yield break;
            }

            using var reader = new TarReader(content, leaveOpen: true);
            var entry = NextEntry(content, reader);
            var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile
                or TarEntryType.ContiguousFile;
            if (entry.EntryType is TarEntryType.HardLink or TarEntryType.SymbolicLink)
            {
                context.Warnings.Count(
                    1,
                    "[link in the archive was|links in the archive were] skipped. Pack it with tar -h to include "
                        + "linked files.");
            }

            using var data = new MemberStream(entry.DataStream ?? Stream.Null, isFile ? entry.Length : 0, crc: null);
            yield return new Member(entry.Name, isFile ? data : null);

            data.CopyTo(Stream.Null);
            var padding = (int)(-content.Position & (Block - 1));
            content.ReadAtLeast(new byte[padding], padding, throwOnEndOfStream: false);
        }
    }

    private static TarEntry NextEntry(Content content, TarReader reader)
    {
        // The framework allocates whatever size a long name or an extended header claims. This allows 2 MB.
        var header = content.Peek(Block);
        if (header.Length < Block || ("xgLK"u8.Contains(header[156]) && header[124..128].ContainsAnyExcept("0 "u8)))
        {
            throw MemberStream.Damaged();
        }

        return EventFileException.Guard(() => reader.GetNextEntry(), MemberStream.Damaged)
            ?? throw MemberStream.Damaged();
    }
}
