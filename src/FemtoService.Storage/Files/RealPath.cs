namespace FemtoService.Storage.Files;

/// <summary>Where a path leads once every link on the way is followed.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static string[] Segments(string path) =>
        path[Path.GetPathRoot(path.AsSpan()).Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The path need not exist. Null if its links form a loop.</summary>
    public static string? Of(string fullPath)
    {
        var real = Path.GetPathRoot(fullPath)!;
        var rest = new Stack<string>(Segments(fullPath).Reverse());
        var links = 0;
        while (rest.TryPop(out var segment))
        {
            var next = Path.GetFullPath(Path.Join(real, segment));
            if (LinkTarget(next) is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                return null;
            }

            real = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : real;
            Segments(target).Reverse().ToList().ForEach(rest.Push);
        }

        return real;
    }

    /// <summary>Linux says which file was really opened, even if a link was swapped in and out meanwhile.</summary>
    public static string? Of(FileStream file) => OperatingSystem.IsLinux()
        ? LinkTarget($"/proc/self/fd/{file.SafeFileHandle.DangerousGetHandle()}")
        : Of(file.Name);

    public static bool IsWithin(string path, string folder) => path == folder
        || path.StartsWith(
            Path.EndsInDirectorySeparator(folder) ? folder : folder + Separators[0], StringComparison.Ordinal);

    private static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // What cannot be looked at cannot be opened either.
            return null;
        }
    }
}
