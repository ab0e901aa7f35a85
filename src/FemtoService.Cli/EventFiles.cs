using System.CommandLine;

namespace FemtoService.Cli;

/// <summary>A command's event files, and the flags that say which of them make one dataset.</summary>
/// <param name="OnServerPaths">The paths to name to the server; empty without --on-server.</param>
/// <param name="Groups">The files to upload, by dataset.</param>
internal sealed record EventFiles(string[] OnServerPaths, IReadOnlyList<FileGroup> Groups)
{
    public static Option<bool> OnServer { get; } = new("--on-server")
    {
        Description = "The files are in the server's import folders, and make one dataset. Quote patterns with * and ?",
    };

    public static Option<bool> Each { get; } = new("--each") { Description = "Make a dataset of each file" };

    /// <param name="call">Gives the flags.</param>
    /// <param name="arguments">Files, folders and patterns.</param>
    /// <param name="together">Whether all make one dataset. Otherwise each argument makes one.</param>
    public static EventFiles Find(Invocation call, string[] arguments, bool together)
    {
        if (call.Get(OnServer))
        {
            call.Refuse(when: true, [Each], "cannot be given with --on-server");
            return arguments.FirstOrDefault(path => path is ['-', '-', ..]) is { } flag
                ? throw Typos.UnknownFlag(call.Parsed, flag)
                : new(arguments, []);
        }

        List<FileGroup> found = [.. arguments.Select(argument => FileSearch.Find(call, argument))];
        return new([], (call.Get(Each), together) switch
        {
            (true, true) when found is not [] => [.. FileGroup.Joined(found).Paths.Select(FileGroup.Of)],
            (true, _) => [.. found.SelectMany(group => group.Paths).Select(FileGroup.Of)],
            (_, true) when found is not [] => [FileGroup.Joined(found)],
            _ => found,
        });
    }
}
