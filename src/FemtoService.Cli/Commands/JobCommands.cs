using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

/// <summary>The commands that take the id of an analysis or of a dataset.</summary>
internal static class JobCommands
{
    private const int MostOffered = 30;

    private static readonly Argument<TypedId> Id =
        TypedId.Argument(IdKind.Analysis | IdKind.Dataset, "The id of an analysis or a dataset");

    private static readonly Option<bool> Wait =
        new("--wait") { Description = "Wait until it ends, and exit with 1 unless it has succeeded" };

    public static Command Status() => Invocation.Runs(
        new("status", "Show where an analysis or a dataset stands") { Id, Wait },
        async call =>
        {
            var job = await Job.FindAsync(call, await call.IdAsync(Id));
            if (call.Get(Wait))
            {
                job = await job.WaitAsync(call);
                job.RequireSuccess($"{job.Kind} {job.Id}");
            }

            call.Terminal.Print(
                job.Resource, [.. Terminal.Table(Details(job).Where(row => row[1] != "")), .. CutFlow(job)]);
        });

    public static Command Cancel() => Invocation.Runs(
        new("cancel", "Stop an analysis or an import") { Id },
        async call =>
        {
            var job = await Job.FindAsync(call, await call.IdAsync(Id));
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
            var job = await Job.FindAsync(call, await call.IdAsync(Id));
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
        .. job.Resource is Dataset dataset ? Columns(dataset) : [],
        ["Effective events", job.Resource is Analysis { Spec.EventWeight: not null } weighted
                ? $"{weighted.EffectiveEvents:F1}"
                : ""],
        ["Observables", job.Resource is Analysis a ? string.Join(", ", a.Spec.Observables!.Select(o => o.Name)) : ""],
        .. job.Resource is Analysis analysis ? Variations(analysis) : [],
        ["Error", job.Error ?? ""],
        .. job.Warnings.Select(warning => new[] { "Warning", warning }),
    ];

    /// <summary>Their ids are known once the analysis has succeeded.</summary>
    private static IEnumerable<string[]> Variations(Analysis analysis) =>
        from each in (analysis.Spec.Variations ?? []).Index()
        let id = each.Index < analysis.VariationIds.Count ? $"{analysis.VariationIds[each.Index]}  " : ""
        select new[] { "Variation", id + each.Item.Name };

    private static string[][] Columns(Dataset dataset)
    {
        static string Kept(IEnumerable<KeptColumn> columns) =>
            string.Join(", ", columns.Select(column => $"{column.Name} ({column.Min:G4} to {column.Max:G4})"));

        // A NanoAOD file offers more than a thousand.
        static string Offered(IReadOnlyList<string> names) => string.Join(", ", names.Take(MostOffered))
            + (names.Count > MostOffered ? $", and {names.Count - MostOffered} more that --json lists" : "");
        var points = dataset.EmissionPoints switch
        {
            null => "",
            { Tracks: > 0, Share: var share } => $"{share:P1}",
            { Advice: var advice } => $"None. {advice}",
        };
        return
        [
            ["Emission points", points],
            ["Track columns", Kept(dataset.TrackColumns)],
            ["Event columns", Kept(dataset.EventColumns)],
            ["Offered for tracks", Offered(dataset.OfferedTrackColumns)],
            ["Offered for events", Offered(dataset.OfferedEventColumns)],
        ];
    }

    private static IEnumerable<string> CutFlow(Job job)
    {
        var steps = (job.Resource as Analysis)?.CutFlow ?? [];
        var rows = steps.Select(step => new[] { step.Cut, $"{step.Events:N0}", $"{step.Tracks:N0}" });
        return steps is [] ? [] : ["", .. Terminal.Table([["Left after", "Events", "Tracks"], .. rows])];
    }
}
