using System.Diagnostics;
using FemtoService.Access;
using FemtoService.Http;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>Finds the dataset or analysis that a route names, or ends the request with a 404.</summary>
internal sealed class JobLookup(FemtoDb db, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(200);

    public static ProblemException Missing<TRow>(Guid id) =>
        ProblemException.NotFound($"There is no {JobRow.KindOf(typeof(TRow))} {id}.");

    public async Task<TRow> FindAsync<TRow>(Guid id, CancellationToken token)
        where TRow : JobRow =>
        await db.Set<TRow>().SingleOrDefaultAsync(row => row.Id == id, token) ?? throw Missing<TRow>(id);

    /// <summary>Finds a job in order to change it, which only its owner and admins may do.</summary>
    public async Task<TRow> FindOwnAsync<TRow>(Guid id, Caller caller, CancellationToken token)
        where TRow : JobRow
    {
        var row = await FindAsync<TRow>(id, token);
        return caller.MayChange(row) ? row : throw ProblemException.Forbidden(
            $"Only an admin, or the key that submitted this {JobRow.KindOf(typeof(TRow))}, may change it.");
    }

    /// <summary>The row once it is finished, or as it stands when the time is up or the service is stopping.</summary>
    public async Task<TRow> WaitAsync<TRow>(Guid id, TimeSpan patience, CancellationToken token)
        where TRow : JobRow
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var row = await FindAsync<TRow>(id, token);
            var left = patience - clock.Elapsed;
            if (row.IsFinished || left <= TimeSpan.Zero || lifetime.ApplicationStopping.IsCancellationRequested)
            {
                return row;
            }

            // A short job is noticed at once, and a long one is not asked about more than it is worth.
            var pause = Math.Clamp(clock.Elapsed.Ticks / 20, ShortestPause.Ticks, LongestPause.Ticks);
            await Task.Delay(TimeSpan.FromTicks(Math.Min(pause, left.Ticks)), token);
        }
    }
}
