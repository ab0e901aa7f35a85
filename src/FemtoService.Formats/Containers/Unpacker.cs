using System.IO.Enumeration;
using System.Text.RegularExpressions;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Containers;

/// <param name="Name">Its path in the archive, which is never used as a path here.</param>
/// <param name="Data">Null for a folder or a link.</param>
internal sealed record Member(string Name, Stream? Data);

/// <summary>Takes off compression and archives, however they are nested, and hands on each file inside.</summary>
internal sealed partial class Unpacker(ImportContext context, Action<Content> read)
{
    private const int DeepestNesting = 8;

    private int _members;

    public void Unpack(Content content) => Unpack(content, depth: 0);

    public void Finish()
    {
        if (_members == 0 && context.Options.Members is not null)
        {
            context.Warnings.Add("No file is an archive, so the option 'members' was not used.");
        }
    }

    private void Unpack(Content content, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new EventFileException(
                $"Archives and compression are nested more than {DeepestNesting} deep. Unpack the outer ones first.");
        }

        using var decompressed = CheckedDecompression.Open(content, context);
        if (decompressed is not null)
        {
            UnpackStream(decompressed, depth + 1);
        }
        else if (ZipMembers.IsZip(content) && !IsNumpy(content, depth))
        {
            UnpackMembers(ZipMembers.Read(content, context), depth + 1);
        }
        else if (TarMembers.IsTar(content))
        {
            UnpackMembers(TarMembers.Read(content, context), depth + 1);
        }
        else
        {
            read(content);
        }
    }

    // The option 'members' opens the outermost archive, even if it looks like a .npz.
    private bool IsNumpy(Content content, int depth) =>
        ZipMembers.IsNumpy(content) && (context.Options.Members is null || depth > 0);

    private void UnpackStream(Stream stream, int depth)
    {
        using var content = new Content(stream, context.Pulse);
        Unpack(content, depth);
    }

    private void UnpackMembers(IEnumerable<Member> members, int depth)
    {
        var warnings = context.Warnings;
        var label = context.Warnings.Label;
        var skipped = new List<string>();
        var hasRead = false;
        foreach (var (name, data) in members)
        {
            context.AdmitMembers(++_members);
            if (data is null || SystemFile().IsMatch(name))
            {
                continue;
            }

            if (!IsWanted(name))
            {
                skipped.Add(EventFileException.Quote(name));
                continue;
            }

            // An exception leaves the label in place, for its message.
            warnings.Label = $"{label}Member {EventFileException.Quote(name)}: ";
            UnpackStream(data, depth);
            warnings.Label = label;
            hasRead = true;
        }

        if (!hasRead)
        {
            var others = skipped.Count > 0 ? $" Its members are {EventFileException.List(skipped)}." : "";
            throw new EventFileException($"The archive holds no event file to read.{others}");
        }

        if (skipped.Count > 0 && context.Options.Members is null)
        {
            var names = EventFileException.List(skipped);
            warnings.Add(
                $"These members of the archive were skipped, as their names do not look like event files: {names}.");
        }
    }

    private bool IsWanted(string name) => context.Options.Members is { } pattern
        ? FileSystemName.MatchesSimpleExpression(pattern, name)
            || FileSystemName.MatchesSimpleExpression(pattern, name.AsSpan(name.LastIndexOf('/') + 1))
        : !Companions.Include(name);

    [GeneratedRegex(@"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$)")]
    private static partial Regex SystemFile();
}
