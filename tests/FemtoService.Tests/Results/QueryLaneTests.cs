using FemtoService.Http;
using FemtoService.Queries;

namespace FemtoService.Tests.Results;

public class QueryLaneTests
{
    private static readonly Guid A = Guid.NewGuid();
    private static readonly Guid B = Guid.NewGuid();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Keys_take_turns_however_many_queries_one_has_sent()
    {
        var lane = new QueryLane(threads: 1, bytes: 100, waitingPerKey: 10);
        var waiting = "AAAAABB".Select(key => (Key: key, Turn: Enter(lane, key == 'A' ? A : B))).ToList();

        var order = "";
        while (waiting.Count > 0)
        {
            var started = await Task.WhenAny(waiting.Select(each => each.Turn));
            order += waiting.Single(each => each.Turn == started).Key;
            waiting.RemoveAll(each => each.Turn == started);
            Assert.Equal((1, waiting.Count), (lane.Running, lane.Waiting));
            (await started).Dispose();
        }

        Assert.Equal("AABABAA", order);
    }

    [Fact]
    public async Task A_key_leaves_threads_to_the_others()
    {
        var lane = new QueryLane(threads: 2, bytes: 100, waitingPerKey: 10);
        using var first = await lane.EnterAsync(A, threadsOfKey: 1, QuerySize.Small, Token);
        var second = lane.EnterAsync(A, threadsOfKey: 1, QuerySize.Small, Token);

        using var other = await Enter(lane, B);

        Assert.Equal((2, 1, false), (lane.Running, lane.Waiting, second.IsCompleted));
    }

    [Fact]
    public async Task Queries_wait_for_memory_and_one_beyond_the_budget_runs_alone()
    {
        var lane = new QueryLane(threads: 4, bytes: 100, waitingPerKey: 10);
        var (first, second) = (await Enter(lane, A, work: 50), await Enter(lane, A, work: 50));
        var (huge, small) = (Enter(lane, A, work: 500), Enter(lane, A, work: 1));

        first.Dispose();
        Assert.Equal((1, 2, 50), (lane.Running, lane.Waiting, lane.BytesHeld));
        second.Dispose();
        Assert.Equal((1, 1, 500), (lane.Running, lane.Waiting, lane.BytesHeld));
        (await huge).Dispose();
        (await small).Dispose();
        Assert.Equal((0, 0, 0), (lane.Running, lane.Waiting, lane.BytesHeld));
    }

    [Fact]
    public async Task An_answer_that_is_not_fetched_holds_up_only_its_own_key()
    {
        var lane = new QueryLane(threads: 1, bytes: 100, waitingPerKey: 10);
        var unsent = await Enter(lane, A, work: 60, answer: 30);
        var own = Enter(lane, A);

        unsent.EndWork();
        (await Enter(lane, B, work: 70)).Dispose();

        Assert.Equal((0, 1, 30), (lane.Running, lane.Waiting, lane.BytesHeld));
        unsent.Dispose();
        using var next = await own;
    }

    [Fact]
    public async Task A_full_line_is_a_429_for_its_key_and_a_full_queue_a_503_for_all()
    {
        var lane = new QueryLane(threads: 1, bytes: 100, waitingPerKey: 2);
        using var running = await Enter(lane, A);
        Task[] waiting = [Enter(lane, A), Enter(lane, A)];

        var own = await Assert.ThrowsAsync<ProblemException>(() => Enter(lane, A));
        waiting = [.. waiting, .. Enumerable.Range(0, 14).Select(_ => Enter(lane, Guid.NewGuid()))];
        var anyone = await Assert.ThrowsAsync<ProblemException>(() => Enter(lane, B));

        Assert.Equal((429, 503), (own.Problem.Status, anyone.Problem.Status));
        Assert.All([own, anyone], refusal => Assert.NotNull(refusal.RetryAfter));
        Assert.DoesNotContain(waiting, turn => turn.IsCompleted);
    }

    [Fact]
    public async Task A_client_that_leaves_gives_up_its_place()
    {
        var lane = new QueryLane(threads: 1, bytes: 100, waitingPerKey: 1);
        using var client = new CancellationTokenSource();
        var running = await Enter(lane, A);
        var leaving = lane.EnterAsync(A, int.MaxValue, QuerySize.Small, client.Token);

        await client.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => leaving);
        running.Dispose();
        Assert.Equal((0, 0), (lane.Running, lane.Waiting));
    }

    [Fact]
    public async Task A_pause_starts_no_query_until_its_work_is_done()
    {
        var lane = new QueryLane(threads: 2, bytes: 100, waitingPerKey: 10);
        Task<QueryLane.Turn>? arriving = null;

        lane.WhilePaused(
            () =>
            {
                arriving = Enter(lane, A);
                Assert.Equal((0, 1), (lane.Running, lane.Waiting));
            },
            Token);

        using var turn = await arriving!;
        Assert.Equal((1, 0), (lane.Running, lane.Waiting));
    }

    private static Task<QueryLane.Turn> Enter(QueryLane lane, Guid key, long work = 0, long answer = 0) =>
        lane.EnterAsync(key, threadsOfKey: int.MaxValue, new QuerySize(Seconds: 1, work, answer), Token);
}
