using System.Collections.Concurrent;
using System.Diagnostics;

namespace FemtoService.Tests.Support;

/// <summary>The real service in a process of its own, on a free loopback port.</summary>
public sealed class ServiceProcess : IDisposable
{
    // Only so that a hang ends as a failure; no test is about speed.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private Api? _api;

    public ServiceProcess(string dataDirectory, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "FemtoService.dll"),
                .. arguments,
                "--urls",
                "http://127.0.0.1:0",
                $"--Femto:DataDirectory={dataDirectory}",
            ])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', _output);

    public async Task<Api> ReadyAsync() =>
        _api ??= new Api(new Uri((await LineAsync("Now listening on:")).Split(' ')[^1]));

    public async Task<string> LineAsync(string containing)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            if (_output.FirstOrDefault(line => line.Contains(containing, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }

            Assert.False(_process.HasExited || clock.Elapsed > Patience, $"No '{containing}' in:\n{Output}");
            await Task.Delay(25);
        }
    }

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return _process.ExitCode;
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Dispose()
    {
        _api?.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
