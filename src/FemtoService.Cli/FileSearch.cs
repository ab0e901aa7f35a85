using System.IO.Enumeration;
using FemtoService.Formats.Containers;
using FemtoService.Storage.Files;

namespace FemtoService.Cli;

/// <summary>Finds the files that an argument means: itself, those in a folder, or those that match a pattern.</summary>
internal static class FileSearch
{
    private const string AnyDepth = "**";
    private const int MostShown = 3;

    public static FileGroup Find(Invocation call, string argument)
    {
        if (File.Exists(argument))
        {
            return FileGroup.Of(argument);
        }

        var isFolder = Directory.Exists(argument);
        if (!isFolder && !HasWildcard(argument))
        {
            throw Typos.IsFlag(argument)
                ? Typos.UnknownFlag(call.Parsed, argument)
                : new Failure(ExitCode.BadRequest, $"There is no file {argument}.");
        }

        var (start, segments) = isFolder ? (argument, ["*"]) : Split(argument);
        List<string> paths = [.. Expand(start, segments).Distinct()];

        // A pattern such as *.log says which files are wanted, but a folder holds whatever it holds.
        var companions = segments[^1] == "*" ? paths.FindAll(path => Companions.Include(Path.GetFileName(path))) : [];
        paths = [.. paths.Except(companions)];
        var deeper = isFolder && Subfolders(start).Any()
            ? $" {FlagWording.Quoted(Path.Join(argument, AnyDepth))} would take the files in its subfolders."
            : "";
        if (paths is [])
        {
            throw new Failure(
                ExitCode.BadRequest,
                isFolder ? $"The folder {argument} has no event files.{deeper}" : $"No file matches {argument}.");
        }

        if (companions is not [] || deeper != "")
        {
            Terminal.Note($"{argument} has {paths.Count:N0} event file{(paths.Count > 1 ? "s" : "")}."
                + $"{LeftOut(companions)}{deeper}");
        }

        var folder = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(argument)));
        return paths is [var only] ? FileGroup.Of(only) : new(isFolder && folder != "" ? folder : argument, paths);
    }

    private static bool HasWildcard(string text) => text.AsSpan().ContainsAny('*', '?');

    private static string LeftOut(List<string> paths) => paths is []
        ? ""
        : $" Left out as notes, logs or the like: {string.Join(", ", paths.Take(MostShown).Select(Path.GetFileName))}"
            + (paths.Count > MostShown ? $" and {paths.Count - MostShown} more." : ".");

    private static (string Start, string[] Segments) Split(string pattern)
    {
        var root = Path.GetPathRoot(pattern) ?? "";
        var segments = pattern[root.Length..].Split(
            [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
        var meansFolders = segments[^1] == AnyDepth || Path.EndsInDirectorySeparator(pattern);
        return (root, meansFolders ? [.. segments, "*"] : segments);
    }

    private static IEnumerable<string> Expand(string path, string[] segments) => segments switch
    {
        [] => File.Exists(path) ? [path] : [],
        [var plain, .. var rest] when !HasWildcard(plain) => Expand(Path.Join(path, plain), rest),

        // A link could lead in a circle.
        [AnyDepth, .. var rest] => Expand(path, rest).Concat(Subfolders(path)
            .Where(folder => new DirectoryInfo(folder).LinkTarget is null)
            .SelectMany(folder => Expand(folder, segments))),
        [var last] => Entries(path, last).Where(entry => !Directory.Exists(entry)),
        [var folder, .. var rest] => Subfolders(path, folder).SelectMany(entry => Expand(entry, rest)),
    };

    // A data directory holds copies of the very files.
    private static IEnumerable<string> Subfolders(string path, string pattern = "*") =>
        Entries(path, pattern).Where(entry => Directory.Exists(entry) && !new DirectoryUsers(entry).IsDataDirectory);

    // As in a shell, a wildcard passes over hidden files.
    private static IEnumerable<string> Entries(string path, string pattern) =>
        from entry in new DirectoryInfo(path is "" ? "." : path) is { Exists: true } folder
            ? folder.GetFileSystemInfos().OrderBy(each => each.Name, StringComparer.Ordinal).ToArray()
            : []
        where entry.Name[0] != '.' || pattern[0] == '.'
        where FileSystemName.MatchesSimpleExpression(pattern, entry.Name, ignoreCase: OperatingSystem.IsWindows())
        select Path.Join(path, entry.Name);
}
