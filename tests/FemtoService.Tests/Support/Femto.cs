using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

/// <summary>The command-line tool, run in a folder against a server.</summary>
public sealed record Femto(string Folder, Uri Server, string? Key = null)
{
    /// <summary>The file of the certificates to trust.</summary>
    public string? Certificates { get; init; }

    public async Task<Outcome> RunAsync(string arguments, Func<Stream, Task>? writeInput = null)
    {
        var start = new ProcessStartInfo(Shell.Dotnet, [Path.Combine(AppContext.BaseDirectory, "femto.dll"), .. arguments.Split(' ')])
        {
            RedirectStandardInput = writeInput is not null,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder,
            Environment = { ["FEMTO_SERVER"] = $"{Server}", ["FEMTO_KEY"] = Key, ["SSL_CERT_FILE"] = Certificates },
        };
        using var process = Process.Start(start)!;
        var texts = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (writeInput is not null)
        {
            await using var input = process.StandardInput.BaseStream;
            await writeInput(input);
        }

        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, (await texts)[0], (await texts)[1]);
    }
}

public sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public JsonNode Json()
    {
        Assert.True(ExitCode == 0, Errors);
        return JsonNode.Parse(Output)!;
    }

    public void Failed(int exitCode, string message)
    {
        Assert.Contains(message, Assert.Single(Errors.TrimEnd().Split('\n')));
        Assert.Equal((exitCode, ""), (ExitCode, Output));
    }
}
