using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using FemtoService.Storage.Files;

namespace FemtoService.Cli;

/// <summary>
/// The service that is installed beside femto, as a process of its own: it needs its own runtime settings.
/// </summary>
internal sealed class ChildService : IDisposable
{
    private const int KeptLines = 3;

    // Meant for a deployment. They would take the data elsewhere, or open further ports.
    private static readonly string[] NeverInherited = ["Femto__PostgreSql", "Femto__Role", "Kestrel__"];

    // Either would turn the directory's keys on for good.
    private static readonly string[] OnlyForServing = ["Femto__AdminKey", "Femto__TrustedProxies"];

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lastLines = new();

    /// <param name="directory">The data directory.</param>
    /// <param name="urls">Where to serve others, with its log shown. Null for a quiet one on any free port.</param>
    /// <param name="exited">Called when it ends, for whatever reason.</param>
    public ChildService(string directory, string? urls, Action exited)
    {
        var start = Program();
        string[] arguments =
        [
            DirectoryUsers.ChildFlag,
            $"--urls={urls ?? "http://127.0.0.1:0"}",
            $"--Femto:DataDirectory={directory}",
            .. urls is null ? ["--Logging:LogLevel:Default=Warning"] : Array.Empty<string>(),

            // Watching files takes one of the few inotify instances that a user has.
            "--hostBuilder:reloadConfigOnChange=false",
        ];
        Array.ForEach(arguments, start.ArgumentList.Add);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var name in start.Environment.Keys.Where(name => IsWithheld(name, urls is not null)).ToList())
        {
            start.Environment.Remove(name);
        }

        _process = new Process { StartInfo = start, EnableRaisingEvents = true };
        _process.Exited += (_, _) => exited();
        _process.OutputDataReceived += (_, line) => Keep(line.Data, isShown: urls is not null);
        _process.ErrorDataReceived += (_, line) => Keep(line.Data, isShown: false);
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Why it has exited, as far as it said.</summary>
    public string LastWords()
    {
        _process.WaitForExit();
        return _lastLines.IsEmpty ? $"Its exit code is {_process.ExitCode}." : string.Join(' ', _lastLines);
    }

    /// <summary>Lets it stop as soon as no command uses it, and waits for that no longer than given.</summary>
    public void Release(TimeSpan patience)
    {
        _process.StandardInput.Close();
        _process.WaitForExit(patience);
    }

    public void Dispose() => _process.Dispose();

    private static ProcessStartInfo Program()
    {
        // The host of the runtime that femto runs on, which need not be on the PATH. A self-contained femto has none.
        var suffix = OperatingSystem.IsWindows() ? ".exe" : "";
        var host = Path.GetFullPath($"../../../dotnet{suffix}", RuntimeEnvironment.GetRuntimeDirectory());
        var service = Path.Combine(AppContext.BaseDirectory, "FemtoService");
        return File.Exists(host) ? new(host, [$"{service}.dll"]) : new(service + suffix);
    }

    private static bool IsWithheld(string variable, bool isServing) =>
        NeverInherited.Concat(isServing ? [] : OnlyForServing)
            .Any(start => variable.Replace(":", "__").StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private void Keep(string? line, bool isShown)
    {
        if (line is not null && isShown)
        {
            Terminal.Note(line);
        }
        else if (!string.IsNullOrWhiteSpace(line) && !line.StartsWith("   at ", StringComparison.Ordinal))
        {
            _lastLines.Enqueue(line);
            if (_lastLines.Count > KeptLines)
            {
                _lastLines.TryDequeue(out _);
            }
        }
    }
}
