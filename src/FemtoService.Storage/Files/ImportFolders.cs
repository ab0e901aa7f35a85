using System.IO.Enumeration;

namespace FemtoService.Storage.Files;

/// <summary>
/// A path that cannot be imported. The message is for whoever gave it, and says nothing of other folders.
/// </summary>
internal sealed class ImportPathException(string message) : Exception(message);

/// <summary>The server's folders whose files may be imported where they are. No path leads out of them.</summary>
/// <param name="folders">Full paths.</param>
/// <param name="dataDirectory">Stays closed, even if it lies within one of them.</param>
internal sealed class ImportFolders(IReadOnlyList<string> folders, string dataDirectory)
{
    private const string AnyDepth = "**";

    public IReadOnlyList<string> Paths => folders;

    /// <summary>The files that a path means, in the order of their names. A folder means the files in it.</summary>
    /// <param name="pattern">Full, or below the first folder that has it. It may have *, ? and **.</param>
    /// <param name="token">Ends the search.</param>
    public IEnumerable<FileInfo> Find(string pattern, CancellationToken token)
    {
        if (pattern.Any(char.IsControl) || RealPath.Segments(pattern).Contains(".."))
        {
            throw new ImportPathException("Must have no control character, and no '..'.");
        }

        var starts = Path.IsPathFullyQualified(pattern) ? [pattern] : folders.Select(each => Path.Join(each, pattern));
        var found = false;
        foreach (var path in starts.TakeWhile(_ => !found))
        {
            // Wildcards are only expanded inside, so the part before the first must lead there.
            var segments = RealPath.Segments(path);
            var plain = segments.TakeWhile(segment => !HasWildcard(segment)).ToArray();
            var start = Path.Join([Path.GetPathRoot(path), .. plain]);
            var rest =
                plain.Length == segments.Length && Directory.Exists(Inside(start)) ? ["*"] : segments[plain.Length..];
            foreach (var file in Expand(start, rest is [.., AnyDepth] ? [.. rest, "*"] : rest, [], token))
            {
                found = true;
                yield return file;
            }
        }

        if (!found)
        {
            throw new ImportPathException("No file matches it.");
        }
    }

    /// <summary>Checks the path anew, since a link may have changed, or the folders.</summary>
    public FileStream Open(string path)
    {
        // A pipe has no length, and opening one would wait for a writer.
        var real = new FileInfo(Inside(path));
        var file = real is { Exists: true, Length: > 0 }
            ? Readable(path, () => real.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
            : throw new ImportPathException($"{path} is gone, empty, or no regular file.");
        if (!IsInside(RealPath.Of(file)))
        {
            file.Dispose();
            throw Outside(path);
        }

        return file;
    }

    private static bool HasWildcard(string segment) => segment.AsSpan().ContainsAny('*', '?');

    private static T Readable<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ImportPathException($"The service cannot read {path}. Check its permissions.");
        }
    }

    private IEnumerable<FileInfo> Expand(
        string path, string[] rest, HashSet<(string, int)> visited, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var real = Inside(path);
        if (rest is not [var segment, .. var later])
        {
            return File.Exists(real) ? [new FileInfo(real)] : [];
        }

        if (!Directory.Exists(real) || !visited.Add((real, rest.Length)))
        {
            return [];
        }

        // As in a shell, a wildcard passes over hidden files.
        var matches = Readable(path, () => Directory.GetFileSystemEntries(real)).Order(StringComparer.Ordinal)
            .Where(entry => Path.GetFileName(entry) is var name
                && (name[0] != '.' || segment[0] == '.') && FileSystemName.MatchesSimpleExpression(segment, name))
            .Where(entry => Directory.Exists(entry) == later is not [])
            .Where(entry => entry != RealPath.Of(dataDirectory));
        var below = matches.SelectMany(entry => Expand(entry, segment == AnyDepth ? rest : later, visited, token));
        return segment == AnyDepth ? Expand(real, later, visited, token).Concat(below) : below;
    }

    private string Inside(string path) => RealPath.Of(path) is var real && IsInside(real) ? real! : throw Outside(path);

    private bool IsInside(string? real)
    {
        bool IsWithin(string folder) => RealPath.Of(folder) is { } place && RealPath.IsWithin(real, place);
        return real is not null && folders.Any(IsWithin) && !IsWithin(dataDirectory);
    }

    private ImportPathException Outside(string path) => new(
        $"{path} is not in a folder that is open for imports, or is a link that leads out of one. "
        + (folders is [] ? "None is open." : $"Those are: {string.Join(", ", folders)}."));
}
