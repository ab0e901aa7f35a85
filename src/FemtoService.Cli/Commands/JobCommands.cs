using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

/// <summary>The commands that take the id of an analysis or of a dataset.</summary>
internal static class JobCommands
{
    private static readonly Argument<Guid> Id = Choices.Id("The id of an analysis or a dataset");

    private static readonly Option<bool> Wait =
        new("--wait") { Description = "Wait until it ends, and exit with 1 unless it has succeeded" };

    public static Command Status() => Invocation.Runs(
        new("status", "Show where an analysis or a dataset stands") { Id, Wait },
        async call =>
        {
            var job = await Job.FindAsync(call, call.Get(Id));
            if (call.Get(Wait))
            {
                job = await job.WaitAsync(call);
                job.RequireSuccess($"{job.Kind} {job.Id}");
            }

            call.Terminal.Print(job.Resource, Terminal.Table(Details(job).Where(row => row[1] != "")));
        });

    public static Command Cancel() => Invocation.Runs(
        new("cancel", "Stop an analysis or an import") { Id },
        async call =>
        {
            var job = await Job.FindAsync(call, call.Get(Id));
            call.Terminal.Print(
                job.Resource is Analysis
                    ? await call.Client.CancelAnalysisAsync(job.Id, call.Token)
                    : await call.Client.CancelImportAsync(job.Id, call.Token),
                $"{job.Kind} {job.Id} is canceled.");
        });

    public static Command Delete() => Invocation.Runs(
        new("delete", "Delete an analysis with its results, or a dataset with its files") { Id },
        async call =>
        {
            var job = await Job.FindAsync(call, call.Get(Id));
            await (job.Resource is Analysis
                ? call.Client.DeleteAnalysisAsync(job.Id, call.Token)
                : call.Client.DeleteDatasetAsync(job.Id, call.Token));
            call.Terminal.Print(job.Resource, $"{job.Kind} {job.Id} is deleted.");
        });

    private static string[][] Details(Job job) =>
    [
        [job.Kind, $"{job.Id}"],
        .. Job.Header.Zip(job.Row, (name, value) => new[] { name, value }).Skip(1),
        ["Tracks", $"{(job.Resource as Dataset)?.Tracks}"],
        ["Observables", job.Resource is Analysis a ? string.Join(", ", a.Spec.Observables!.Select(o => o.Name)) : ""],
        ["Error", job.Error ?? ""],
        .. job.Warnings.Select(warning => new[] { "Warning", warning }),
    ];
}
