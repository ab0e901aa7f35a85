using System.Diagnostics;
using FemtoService.Client;
using Spectre.Console;

namespace FemtoService.Cli;

/// <summary>A bar with the time left on a terminal; in a log, a line every ten seconds.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(10);

    // Work within other work has no bar of its own.
    private static readonly AsyncLocal<bool> IsShowing = new();

    /// <summary>Takes the share that is done, and the seconds left if they are known.</summary>
    public delegate void Report(double share, double? secondsLeft);

    public static Task<T> ForJobAsync<T>(string label, Func<Action<JobProgress>, Task<T>> work) =>
        ShowAsync(label, report => work(state => report(state.Progress, state.SecondsLeft)));

    public static Task<T> ForAmountAsync<T>(string label, long total, Func<Action<long>, Task<T>> work)
    {
        var clock = Stopwatch.StartNew();
        return ShowAsync(label, report => work(done =>
        {
            var share = total > 0 ? (double)done / total : 0;
            report(share, share > 0 ? clock.Elapsed.TotalSeconds * (1 - share) / share : null);
        }));
    }

    private static async Task<T> ShowAsync<T>(string label, Func<Report, Task<T>> work)
    {
        if (IsShowing.Value)
        {
            return await work((_, _) => { });
        }

        IsShowing.Value = true;
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        console.Profile.Capabilities.Interactive = console.Profile.Capabilities.Ansi;
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            return await LogAsync(label, work);
        }

        var columns = new ProgressColumn[] { new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn() };
        return await console.Progress().AutoClear(true).Columns(columns).StartAsync(context =>
        {
            var task = context.AddTask(Markup.Escape(Terminal.OneLine(label)), maxValue: 1);
            return work((share, secondsLeft) =>
            {
                task.Value = share;
                task.Description = Markup.Escape(Terminal.OneLine(Describe(label, share, secondsLeft)));
            });
        });
    }

    private static Task<T> LogAsync<T>(string label, Func<Report, Task<T>> work)
    {
        var sinceLine = Stopwatch.StartNew();
        return work((share, secondsLeft) =>
        {
            if (sinceLine.Elapsed > LogPeriod)
            {
                sinceLine.Restart();
                Terminal.Note(Describe(label, share, secondsLeft));
            }
        });
    }

    private static string Describe(string label, double share, double? secondsLeft) =>
        $"{label}: {Math.Floor(100 * share)}%" + secondsLeft switch
        {
            null => "",
            < 90 => $", {secondsLeft:0} s left",
            < 90 * 60 => $", {secondsLeft / 60:0} min left",
            _ => $", {secondsLeft / 3600:0.0} h left",
        };
}
