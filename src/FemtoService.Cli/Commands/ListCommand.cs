using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class ListCommand
{
    private static readonly Argument<string> Kind =
        new Argument<string>("kind") { DefaultValueFactory = _ => "analyses" }
            .AcceptOnlyFromAmong("analyses", "datasets");

    private static readonly Option<JobStatus?> Status =
        Choices.Of<JobStatus>("--status", "Only those with this status");

    private static readonly Option<string> Owner =
        new("--owner") { Description = "Only those of this key, by name or id" };

    private static readonly Option<TypedId> Dataset =
        TypedId.Option("--dataset", IdKind.Dataset, "Only the analyses of this dataset");

    private static readonly Option<int?> Limit = Choices.Whole("--limit", "The most to show. By default 100");
    private static readonly Option<int?> Offset = Choices.Whole("--offset", "The number of newer ones to skip");

    public static Command Create() => Invocation.Runs(
        new("list", "List the analyses or the datasets, newest first") { Kind, Status, Owner, Dataset, Limit, Offset },
        ListAsync);

    private static async Task ListAsync(Invocation call)
    {
        var status = call.Get(Status);
        var owner = call.Get(Owner);
        var limit = call.Get(Limit);
        var offset = call.Get(Offset);
        if (call.Get(Kind) == "analyses")
        {
            var dataset = await call.IdAsync(Dataset);
            var page = await call.Client.ListAnalysesAsync(status, owner, limit, offset, dataset, call.Token);
            Print(call, page, page.Items.Select(Job.Of), page.Total, page.NextOffset);
        }
        else if (call.Get(Dataset) is null)
        {
            var page = await call.Client.ListDatasetsAsync(status, owner, limit, offset, cancellationToken: call.Token);
            Print(call, page, page.Items.Select(Job.Of), page.Total, page.NextOffset);
        }
        else
        {
            throw new Failure(ExitCode.BadRequest, "--dataset applies only to analyses.");
        }
    }

    private static void Print(Invocation call, object page, IEnumerable<Job> jobs, int total, int? nextOffset)
    {
        call.Terminal.Print(page, Terminal.Table([Job.Header, .. jobs.Select(job => job.Row)]));
        if (nextOffset is not null)
        {
            Terminal.Note($"There are {total} in all; --offset {nextOffset} shows the next.");
        }
    }
}
