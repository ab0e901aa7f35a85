using FemtoService.Http;
using FemtoService.Settings;

namespace FemtoService.Queries;

/// <summary>
/// Lets a few queries run at once, within a budget of memory. The others wait without a thread, and the keys take
/// turns. A query that is larger than the whole budget runs alone.
/// </summary>
/// <param name="threads">The queries that run at once.</param>
/// <param name="bytes">The memory that they may use together.</param>
/// <param name="waitingPerKey">More get a 429. Once eight times as many wait in all, the next gets a 503.</param>
internal sealed class QueryLane(int threads, long bytes, int waitingPerKey)
{
    private const int FullKeys = 8;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, KeyState> _keys = [];
    private long _rounds;
    private int _pauses;

    public int Running { get; private set; }

    public int Waiting { get; private set; }

    public long BytesHeld { get; private set; }

    /// <param name="key">Whose query it is.</param>
    /// <param name="threadsOfKey">How many of that key's queries may run at once.</param>
    /// <param name="size">The query's expected time and memory.</param>
    /// <param name="token">Takes it out of the line.</param>
    /// <exception cref="ProblemException">The line is full, or has not moved in time.</exception>
    public async Task<Turn> EnterAsync(Guid key, int threadsOfKey, QuerySize size, CancellationToken token)
    {
        var turn = Join(key, threadsOfKey, size);
        try
        {
            await turn.Started.Task.WaitAsync(LongestWait, token);
            return turn;
        }
        catch (Exception exception)
        {
            turn.Dispose();
            if (exception is TimeoutException)
            {
                throw Busy($"This query has waited {LongestWait.TotalMinutes} minutes for its turn.");
            }

            throw;
        }
    }

    /// <summary>Runs some work once no query is running, and starts none until it is done.</summary>
    public void WhilePaused(Action work, CancellationToken token)
    {
        Change(() => _pauses++);
        try
        {
            while (Running > 0)
            {
                token.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(50));
                token.ThrowIfCancellationRequested();
            }

            work();
        }
        finally
        {
            Change(() => _pauses--);
        }
    }

    private static ProblemException Busy(string finding) => ProblemException.Unavailable(
        $"The service is busy with other queries. {finding} Try again shortly.", RetryAfter);

    private Turn Join(Guid key, int threadsOfKey, QuerySize size)
    {
        lock (_lock)
        {
            var state = _keys.GetValueOrDefault(key) ?? new KeyState(key, threadsOfKey) { Round = _rounds++ };
            if (state.Line.Count >= waitingPerKey)
            {
                throw ProblemException.TooMany(
                    $"You have {waitingPerKey} queries waiting for their turn, the most that are allowed. Send the "
                    + $"next when one is answered. {ServiceLimits.Hint(nameof(ServiceLimits.MaxWaitingQueries))}",
                    RetryAfter);
            }

            if (Waiting >= (long)FullKeys * waitingPerKey)
            {
                throw Busy($"{Waiting} are waiting for their turn.");
            }

            var turn = new Turn(this, state, size);
            _keys[key] = state;
            state.Line.Add(turn);
            state.Turns++;
            Waiting++;
            StartWhatFits();
            return turn;
        }
    }

    private void Change(Action change)
    {
        lock (_lock)
        {
            change();
            StartWhatFits();
        }
    }

    private void StartWhatFits()
    {
        // Answers that a slow client has yet to fetch may hold up that client's next queries, but no one else's.
        var unsentLimit = bytes / 4;
        while (_pauses == 0 && Running < threads)
        {
            var next = _keys.Values
                .Where(key => key.Line.Count > 0 && key.Running < key.Threads && key.UnsentBytes <= unsentLimit)
                .MinBy(key => (key.Running, key.Round));

            // No smaller query passes the next one, which might otherwise never find room.
            if (next is not { Line: [var turn, ..] } || (Running > 0 && BytesHeld + turn.Bytes > bytes)
                || BytesHeld > bytes)
            {
                return;
            }

            next.Line.RemoveAt(0);
            next.Round = _rounds++;
            next.Running++;
            Waiting--;
            Running++;
            BytesHeld += turn.Bytes;
            turn.Phase = Phase.Working;
            turn.Started.SetResult();
        }
    }

    private void EndWork(Turn turn)
    {
        if (turn.Phase == Phase.Working)
        {
            turn.Phase = Phase.Answering;
            turn.Key.Running--;
            turn.Key.UnsentBytes += turn.Size.AnswerBytes;
            Running--;
            BytesHeld -= turn.Size.WorkBytes;
        }
    }

    private void End(Turn turn)
    {
        EndWork(turn);
        if (turn.Phase == Phase.Answering)
        {
            turn.Key.UnsentBytes -= turn.Size.AnswerBytes;
            BytesHeld -= turn.Size.AnswerBytes;
        }

        Waiting -= turn.Key.Line.Remove(turn) ? 1 : 0;
        if (turn.Phase != Phase.Ended && --turn.Key.Turns == 0)
        {
            _keys.Remove(turn.Key.Id);
        }

        turn.Phase = Phase.Ended;
    }

    internal enum Phase
    {
        Waiting,
        Working,
        Answering,
        Ended,
    }

    /// <summary>One query's place in the lane. Disposing of it gives everything back.</summary>
    internal sealed class Turn(QueryLane lane, KeyState key, QuerySize size) : IDisposable
    {
        public KeyState Key => key;

        public QuerySize Size => size;

        public long Bytes => size.WorkBytes + size.AnswerBytes;

        public Phase Phase { get; set; }

        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>Gives back the thread, and all memory but the answer's.</summary>
        public void EndWork() => lane.Change(() => lane.EndWork(this));

        public void Dispose() => lane.Change(() => lane.End(this));
    }

    internal sealed class KeyState(Guid id, int threads)
    {
        public Guid Id => id;

        public int Threads => threads;

        public List<Turn> Line { get; } = [];

        /// <summary>Rises each time the key is served. The key with the lowest is next.</summary>
        public long Round { get; set; }

        public int Running { get; set; }

        public long UnsentBytes { get; set; }

        /// <summary>The number of its queries, whether waiting, running or answering.</summary>
        public int Turns { get; set; }
    }
}
