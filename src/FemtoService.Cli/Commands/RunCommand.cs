using System.CommandLine;
using System.IO.Compression;
using System.Text.Json.Nodes;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class RunCommand
{
    private const string DatasetIds = "datasetIds";

    private static readonly Argument<string[]> Files =
        new("files") { Description = "Event files, folders or patterns, analyzed as one dataset in this order" };

    private static readonly Option<string> Spec =
        new("--spec") { Description = "The analysis spec, in YAML or JSON; - for standard input", HelpName = "file" };

    private static readonly Option<TypedId[]> Datasets = new("--dataset")
    {
        Description = "A dataset that is already on the server. Any files come after it",
        HelpName = "id",
        CustomParser = result => [.. result.Tokens.Select(token => TypedId.Parse(result, token, IdKind.Dataset))],
    };

    private static readonly Option<string[]> Set = SpecChanges.Flag("mixing.depth=5");
    private static readonly Option<string> Name = new("--name") { Description = "A label for the analysis" };

    private static readonly Option<string> Output = new("--output", "-o")
    {
        Description = "Save the results in this folder, and print no tables",
        HelpName = "folder",
    };

    private static readonly Option<ExportFormat[]> Formats =
        Choices.ListOf<ExportFormat>("--format", "What --output saves, joined by commas. By default csv,svg");

    private static readonly Option<bool> NoWait =
        new("--no-wait") { Description = "Print the analysis's id as soon as it is submitted" };

    public static Command Create() => Invocation.Runs(
        ImportFlags.AddedTo(new("run", "Upload files, analyze them, and print or save the results")
        {
            Files, Spec, Set, Datasets, Name, Output, Formats, NoWait, EventFiles.Each, EventFiles.OnServer,
        }),
        RunAsync,
        addsData: true);

    private static async Task RunAsync(Invocation call)
    {
        var spec = call.Get(Spec) is { } path ? SpecFile.Read(path) : [];
        SpecChanges.Apply(spec, call.Get(Set)!);
        var files = EventFiles.Find(call, call.Get(Files), together: true);
        Check(call, spec);
        if (call.Get(Name) is { } name)
        {
            spec["name"] = name;
        }

        // Before the upload, which can take an hour.
        var uploader = new Uploader(call, await CheckOnServerAsync(call, spec));
        var folder = call.Get(Output) is { } output ? Directory.CreateDirectory(output).FullName : null;
        List<Guid> datasets = [];
        foreach (var id in call.Get(Files) is [] && call.Get(Datasets) is [] ? IdsIn(spec) : call.Get(Datasets)!)
        {
            datasets.Add(await uploader.WithColumnsAsync(await id.ResolveAsync(call)));
        }

        HashSet<string> printed = [];
        foreach (var dataset in await uploader.ImportSampleAsync(files))
        {
            datasets.Add(dataset.Id);
            printed.UnionWith(dataset.Warnings);
        }

        if (datasets.Count > 0)
        {
            spec[DatasetIds] = new JsonArray([.. datasets.Select(id => JsonValue.Create(id))]);
        }

        var job = Job.Of(await call.Client.SubmitAnalysisJsonAsync(spec, call.Token));
        Terminal.Note(Whereabouts(call, job.Id));
        if (call.Get(NoWait))
        {
            call.Terminal.Print(new { Analysis = job.Resource }, $"{job.Id}");
            return;
        }

        job = await job.WaitAsync(call);
        job.RequireSuccess("The analysis");
        var analysis = (Analysis)job.Resource;
        await (folder is null ? PrintAsync(call, analysis) : SaveAsync(call, analysis, folder));

        // An analysis repeats its datasets' warnings, after their names.
        call.Terminal.Warn(
            job.Warnings.Where(text => !printed.Any(seen => text.EndsWith(seen, StringComparison.Ordinal))));
    }

    private static string Whereabouts(Invocation call, Guid id)
    {
        if (call.Connection.Directory is not { IsOwn: true } directory)
        {
            return $"Analysis {id} is at {call.Client.Server}#/analyses/{id}";
        }

        var flag = directory.DataFlag is "" ? " --local" : directory.DataFlag;
        return $"Analysis {id} is in {directory.Path}" + (call.Get(NoWait)
            ? $", and runs only while that is open, as with: femto status {id} --wait{flag}"
            : $". Give other commands{flag}, or open the dashboard with: femto serve{directory.DataFlag}");
    }

    private static void Check(Invocation call, JsonObject spec)
    {
        var fault = (call.Get(Files), call.Get(Output)) switch
        {
            ([], _) when call.Get(Datasets) is [] && spec[DatasetIds] is null => "Name an event file or a --dataset.",
            ([], _) when ImportFlags.AreGiven(call) || call.Get(EventFiles.OnServer) || call.Get(EventFiles.Each) =>
                "The import options apply only to files.",
            (_, null) when call.Get(Formats) is not [] => "--format needs --output.",
            (_, "") => "--output needs a folder's name.",
            (_, { } output) when File.Exists(output) || (FileKind.Named(output) is not null && !Path.Exists(output)) =>
                $"--output names a folder here, and {output} is a file's name. Choose what is saved with --format, "
                + "or save one file afterward with 'femto export'.",
            (_, not null) when call.Get(NoWait) =>
                "With --no-wait there is nothing to save yet; use 'femto export' later.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new Failure(ExitCode.BadRequest, fault);
        }
    }

    /// <summary>Has the service check all of the spec but its datasets, for which a made-up id stands in.</summary>
    private static Task<NeededColumns> CheckOnServerAsync(Invocation call, JsonObject spec)
    {
        var trial = spec.DeepClone().AsObject();
        trial[DatasetIds] = new JsonArray(Guid.Empty);
        return call.Client.GetNeededColumnsJsonAsync(trial, call.Token);
    }

    /// <summary>None unless all are well-formed. The service then names the fault.</summary>
    private static TypedId[] IdsIn(JsonObject spec) =>
        spec[DatasetIds] is JsonArray ids && ids.All(id => Guid.TryParse($"{id}", out _))
            ? [.. ids.Select(id => new TypedId($"{id}", IdKind.Dataset))]
            : [];

    private static async Task PrintAsync(Invocation call, Analysis analysis)
    {
        var text = new ResultText(call, analysis.Id);
        var results = call.Terminal.IsJson ? await text.ReadAllAsync() : [];
        var lines = call.Terminal.IsJson ? [] : await text.LinesAsync();
        call.Terminal.Print(new { Analysis = analysis, Results = results }, lines);
    }

    private static async Task SaveAsync(Invocation call, Analysis analysis, string folder)
    {
        SortedSet<string> saved = new(StringComparer.Ordinal);
        var formats = call.Get(Formats) is [_, ..] given ? given : [ExportFormat.Csv, ExportFormat.Svg];
        foreach (var format in formats.Distinct())
        {
            using var export = await call.Client.ExportAnalysisAsync(analysis.Id, format, call.Token);
            var kind = FileKind.OfAnalysis(format);
            var content = await FileOutput.ReadAsync(export, kind, call.Token);

            // HEPData takes the archive itself, and refuses any stray file in it.
            if (kind != FileKind.Zip || format == ExportFormat.Hepdata)
            {
                var path = Path.Combine(folder, export.FileName);
                await File.WriteAllBytesAsync(path, content, CancellationToken.None);
                saved.Add(path);
                continue;
            }

            await using var zip = new ZipArchive(new MemoryStream(content));
            await zip.ExtractToDirectoryAsync(folder, overwriteFiles: true, call.Token);
            saved.UnionWith(zip.Entries.Select(entry => Path.Combine(folder, entry.FullName)));
        }

        call.Terminal.Print(new { Analysis = analysis, Files = saved }, saved);
    }
}
