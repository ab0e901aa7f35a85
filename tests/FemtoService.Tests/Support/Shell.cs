using System.Diagnostics;

namespace FemtoService.Tests.Support;

public static class Shell
{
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
