using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text.Json;

namespace FemtoService.Client;

public partial class FemtoClient
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Returns the analysis once it has succeeded, failed or been canceled. The wait outlasts a restart of the service
    /// or a lost connection, for up to five minutes.
    /// </summary>
    /// <param name="id">The id of the analysis.</param>
    /// <param name="progress">Called whenever the status or the progress changes.</param>
    /// <param name="cancellationToken">Ends the wait, but not the analysis.</param>
    public Task<Analysis> WaitForAnalysisAsync(
        Guid id, Action<JobProgress>? progress = null, CancellationToken cancellationToken = default) => WaitAsync(
        $"analyses/{id}", token => GetAnalysisAsync(id, cancellationToken: token), progress, cancellationToken);

    /// <summary>Waits until a dataset's import or simulation has ended, and returns the dataset.</summary>
    /// <param name="id">The id of the dataset.</param>
    /// <param name="progress">Called whenever the status or the progress changes.</param>
    /// <param name="cancellationToken">Ends the wait, but not the import.</param>
    public Task<Dataset> WaitForDatasetAsync(
        Guid id, Action<JobProgress>? progress = null, CancellationToken cancellationToken = default) => WaitAsync(
        $"datasets/{id}", token => GetDatasetAsync(id, cancellationToken: token), progress, cancellationToken);

    private static bool IsPassing(Exception exception) => exception
        is HttpRequestException or IOException or OperationCanceledException
        or FemtoException { StatusCode: 429 or 502 or 503 or 504 };

    private async Task<T> WaitAsync<T>(
        string job, Func<CancellationToken, Task<T>> read, Action<JobProgress>? progress, CancellationToken token)
    {
        // It runs from the first event, so a wrong address fails at once.
        var sinceEvent = new Stopwatch();
        void Heard(JobProgress state)
        {
            sinceEvent.Restart();
            progress?.Invoke(state);
        }

        while (true)
        {
            try
            {
                if (await FollowAsync(job, Heard, token).ConfigureAwait(false))
                {
                    return await read(token).ConfigureAwait(false);
                }
            }
            catch (Exception exception) when (IsPassing(exception) && sinceEvent.IsRunning)
            {
                if (token.IsCancellationRequested || sinceEvent.Elapsed > LongestOutage)
                {
                    throw;
                }
            }

            await Task.Delay(RetryPause, token).ConfigureAwait(false);
        }
    }

    /// <summary>Reads a progress stream, and returns whether it ended with a final status.</summary>
    private async Task<bool> FollowAsync(string job, Action<JobProgress> heard, CancellationToken token)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(token);
        silence.CancelAfter(LongestSilence);
        using var response = await _httpClient
            .GetAsync($"api/v1/{job}/progress", HttpCompletionOption.ResponseHeadersRead, silence.Token)
            .ConfigureAwait(false);
        await EnsureSuccessAsync(response, token).ConfigureAwait(false);
        if (response.Content.Headers.ContentType?.MediaType != "text/event-stream")
        {
            throw new FemtoException("", (int)response.StatusCode, null, response.Headers.ToDictionary(), null);
        }

        var stream = await response.Content.ReadAsStreamAsync(token).ConfigureAwait(false);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(silence.Token).ConfigureAwait(false))
        {
            silence.CancelAfter(LongestSilence);
            var state = JsonSerializer.Deserialize<JobProgress>(item.Data, JsonSerializerSettings)!;
            heard(state);
            if (state.Status is JobStatus.Succeeded or JobStatus.Failed or JobStatus.Canceled)
            {
                return true;
            }
        }

        return false;
    }
}
