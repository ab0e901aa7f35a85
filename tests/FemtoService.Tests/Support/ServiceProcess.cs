using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FemtoService.Tests.Support;

/// <summary>The real service in a process of its own, on a free loopback port.</summary>
public sealed partial class ServiceProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly HttpClient _http = new(new HttpClientHandler { UseProxy = false });
    private bool _isDisposed;

    public ServiceProcess(string dataDirectory, params string[] arguments)
        : this([], dataDirectory, arguments)
    {
    }

    /// <summary>Through a launcher, which must end by becoming the command that follows it.</summary>
    public ServiceProcess(string[] launcher, string dataDirectory, params string[] arguments)
    {
        string[] command =
        [
            .. launcher,
            Shell.Dotnet,
            Path.Combine(AppContext.BaseDirectory, "FemtoService.dll"),
            "--urls",
            "http://127.0.0.1:0",
            .. arguments,
            $"--Femto:DataDirectory={dataDirectory}",
        ];
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        })!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Output => string.Join('\n', _output);

    public async Task<Api> ReadyAsync() => new(_http, new Uri($"http://127.0.0.1:{Port().Match(await LineAsync("Now listening on:")).Groups[1]}"), []);

    public async Task<string> LineAsync(string containing)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            if (_output.FirstOrDefault(line => line.Contains(containing, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }

            Assert.False(_process.HasExited || clock.Elapsed > Eventually.Patience, $"No '{containing}' in:\n{Output}");
            await Task.Delay(25);
        }
    }

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    /// <summary>What it prints as it declines to start.</summary>
    public async Task<string> RefusalAsync()
    {
        Assert.True(await ExitCodeAsync() == 1, Output);
        return Output;
    }

    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        Shell.Run("sh", "-c", $"kill -s {name} {Id}");
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
            _http.Dispose();
        }
    }

    [GeneratedRegex(@"listening on: http://[\d.]+:(\d+)")]
    private static partial Regex Port();
}
