using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace FemtoService.Tests.Support;

public static class Shell
{
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Skips a test whose tool is missing, except where the tools have been installed for it.</summary>
    public static void Require([DoesNotReturnIf(false)] bool isThere, string what)
    {
        Assert.True(isThere || Environment.GetEnvironmentVariable("FEMTO_REQUIRE_TOOLS") != "1", what);
        Assert.SkipUnless(isThere, what);
    }

    public static (int ExitCode, string Output) Try(params string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        })!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    public static string Run(params string[] command)
    {
        var (exitCode, output) = Try(command);
        Assert.True(exitCode == 0, $"{string.Join(' ', command)}:\n{output}");
        return output;
    }
}
