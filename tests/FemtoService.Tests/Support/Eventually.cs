using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FemtoService.Tests.Support;

public static class Eventually
{
    /// <summary>Only so that a hang ends as a failure; no test is about speed.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        TrueAsync(() => Task.FromResult(condition()), what);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < Patience, $"Never true: {what}");
            await Task.Delay(20);
        }
    }
}
