using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

/// <summary>The command-line tool, run in a folder against a server, or without one.</summary>
public sealed record Femto(string Folder, Uri? Server, string? Key = null)
{
    /// <summary>The file of the certificates to trust.</summary>
    public string? Certificates { get; init; }

    public Dictionary<string, string> Variables { get; init; } = [];

    public Process Start(string arguments)
    {
        var start = new ProcessStartInfo(Shell.Dotnet, [Path.Combine(AppContext.BaseDirectory, "femto.dll"), .. arguments.Split(' ')])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder,
            Environment = { ["FEMTO_SERVER"] = Server?.ToString(), ["FEMTO_DATA"] = null, ["FEMTO_KEY"] = Key, ["SSL_CERT_FILE"] = Certificates },
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public async Task<Outcome> RunAsync(string arguments, Func<Stream, Task>? writeInput = null)
    {
        using var process = Start(arguments);
        var outcome = Outcome.OfAsync(process);
        await using (var input = process.StandardInput.BaseStream)
        {
            await (writeInput?.Invoke(input) ?? Task.CompletedTask);
        }

        return await outcome;
    }
}

public sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public static async Task<Outcome> OfAsync(Process process)
    {
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, texts[0], texts[1]);
    }

    public string Printed()
    {
        Assert.True(ExitCode == 0, Errors);
        return Output;
    }

    public JsonNode Json() => JsonNode.Parse(Printed())!;

    public void Failed(int exitCode, string message)
    {
        Assert.Contains(message, Assert.Single(Errors.TrimEnd().Split('\n')));
        Assert.Equal((exitCode, ""), (ExitCode, Output));
    }
}
