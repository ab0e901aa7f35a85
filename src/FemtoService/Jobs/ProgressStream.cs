using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using FemtoService.Hosting;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>Sends a job's progress as server-sent events.</summary>
internal sealed class ProgressStream(FemtoDb db, IHostApplicationLifetime lifetime)
{
    private const string FinalId = "final";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    // The key is checked only on connecting, so a revoked one must not be able to listen for ever.
    private static readonly TimeSpan LongestStream = TimeSpan.FromMinutes(10);

    public static RouteHandlerBuilder Map<TRow>(RouteGroupBuilder job)
        where TRow : JobRow => job.MapGet("/progress", OpenAsync<TRow>)
        .Produces<JobProgress>(contentType: "text/event-stream").Produces(StatusCodes.Status204NoContent);

    private static async Task<IResult> OpenAsync<TRow>(
        Guid id, HttpContext http, JobLookup lookup, ProgressStream stream)
        where TRow : JobRow
    {
        var row = await lookup.FindAsync<TRow>(id, http.RequestAborted);

        // Without this, nginx holds the events back.
        http.Response.Headers["X-Accel-Buffering"] = "no";

        // A browser reconnects whenever a stream ends, until it gets a 204.
        return row.IsFinished && http.Request.Headers["Last-Event-ID"] == FinalId
            ? TypedResults.NoContent()
            : TypedResults.ServerSentEvents(stream.FollowAsync<TRow>(id, http.RequestAborted));
    }

    private async IAsyncEnumerable<SseItem<JobProgress>> FollowAsync<TRow>(
        Guid id, [EnumeratorCancellation] CancellationToken token)
        where TRow : JobRow
    {
        var clock = Stopwatch.StartNew();
        var pace = new Pace();
        (JobProgress? State, TimeSpan At) sent = default;
        while (await ReadAsync<TRow>(id, token) is { } state)
        {
            if (JobRow.IsFinal(state.Status))
            {
                yield return new(state) { EventId = FinalId };
                yield break;
            }

            if (state != sent.State || clock.Elapsed - sent.At > LongestSilence)
            {
                sent = (state, clock.Elapsed);
                yield return new(state with { SecondsLeft = pace.SecondsLeft(sent.At.TotalSeconds, state.Progress) });
            }

            if (clock.Elapsed > LongestStream || lifetime.ApplicationStopping.IsCancellationRequested)
            {
                yield break;
            }

            await Task.Delay(Pause, token);
        }
    }

    /// <summary>Null if it was deleted or the database is away. A client that reconnects is told which.</summary>
    private async Task<JobProgress?> ReadAsync<TRow>(Guid id, CancellationToken token)
        where TRow : JobRow
    {
        try
        {
            return await db.Set<TRow>().Where(row => row.Id == id).Select(row => new JobProgress
            {
                Status = row.Status,
                Progress = row.Progress,
                SecondsLeft = null,
                Error = row.Error,
            }).SingleOrDefaultAsync(token);
        }
        catch (Exception exception) when (Outage.IsDatabaseAway(exception))
        {
            return null;
        }
    }
}
