using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>Makes datasets of files, sending only what the server lacks.</summary>
/// <param name="call">Gives the import options.</param>
/// <param name="needed">Columns to keep beside those that the options ask for.</param>
internal sealed class Uploader(Invocation call, NeededColumns? needed = null)
{
    private const int MostToldApart = 10;
    private const int LongestName = 200;

    private readonly ImportOptions _options = ImportFlags.Read(call).AlsoKeeping(needed);

    /// <summary>Uploads each group that the server lacks, or names the files to it, and awaits the imports.</summary>
    public async Task<List<Dataset>> ImportAsync(EventFiles files, string? name)
    {
        if (files.OnServerPaths is [var first, ..])
        {
            var request = new ServerImportRequest { Paths = files.OnServerPaths, Name = name, Options = _options };
            var accepted = await call.Client.ImportServerFilesAsync(request, cancellationToken: call.Token);
            return [await FinishAsync(accepted, first)];
        }

        return await ImportAsync(files.Groups, name);
    }

    /// <summary>
    /// For an analysis, to which it is all the same how files are grouped. They stay apart if the server has each one
    /// already, or refuses them as too much for one request.
    /// </summary>
    public async Task<List<Dataset>> ImportSampleAsync(EventFiles files)
    {
        if (files.Groups is not [{ Paths.Count: > 1 } group])
        {
            return await ImportAsync(files, name: null);
        }

        var digests = await group.DigestsAsync(call.Token);
        if (digests is null || !await HasEachAsync(digests))
        {
            try
            {
                return [await FinishAsync(await SubmitAsync(group, digests, name: null, Terminal.Note), group.Label)];
            }
            catch (FemtoException refusal) when (refusal.StatusCode == 413 && digests is not null)
            {
                Terminal.Note("The files are too much for one upload, so each becomes a dataset.");
            }
        }

        return await ImportAsync([.. group.Paths.Select(FileGroup.Of)], name: null);
    }

    /// <summary>A dataset on the server, or else a copy of it that keeps the needed columns.</summary>
    public async Task<Guid> WithColumnsAsync(Guid id)
    {
        if (needed is null or { TrackColumns: [], EventColumns: [] }
            || await call.Client.GetDatasetAsync(id, cancellationToken: call.Token) is not { Simulation: null } source)
        {
            return id;
        }

        var copy = await KeepColumnsAsync(id, new ImportOptions().AlsoKeeping(needed));
        return copy.Id == id ? id : (await FinishAsync(copy, source.Name)).Id;
    }

    /// <summary>Waits for an import, and tells how it went.</summary>
    public async Task<Dataset> FinishAsync(Dataset dataset, string label)
    {
        dataset = await ProgressBar.ForJobAsync($"Importing {label}", progress => WaitAsync(dataset, label, progress));
        var files = dataset.Files.Count > 1 ? $"{dataset.Files.Count:N0} files, " : "";
        Terminal.Note($"{label} is dataset {dataset.Id}: {files}{Size([dataset])}.");
        call.Terminal.Warn(dataset.Warnings);
        return dataset;
    }

    private static string Size(List<Dataset> datasets) =>
        $"{datasets.Sum(each => each.Events):N0} events, {datasets.Sum(each => each.Tracks):N0} tracks";

    // Those that differ only in their numbers are given once, so that hundreds of files cannot bury a rare one.
    private static IEnumerable<string> Warnings(List<Dataset> datasets) =>
        from dataset in datasets
        from text in dataset.Warnings
        group (dataset.Name, Text: text) by string.Concat(text.Where(c => !char.IsAsciiDigit(c))) into alike
        let others = alike.Count() > 1 ? $" (and likewise {alike.Count() - 1} more)" : ""
        select $"{alike.First().Name}{others}: {alike.First().Text}";

    private async Task<List<Dataset>> ImportAsync(IReadOnlyList<FileGroup> groups, string? name)
    {
        List<Dataset> datasets = [];
        if (groups.Count <= MostToldApart)
        {
            foreach (var group in groups)
            {
                var dataset = await SubmitAsync(group, await group.DigestsAsync(call.Token), name, Terminal.Note);
                datasets.Add(await FinishAsync(dataset, group.Label));
            }

            return datasets;
        }

        await ProgressBar.ForAmountAsync($"Importing {groups.Count:N0} datasets", groups.Count, async progress =>
        {
            foreach (var group in groups)
            {
                var dataset = await SubmitAsync(group, await group.DigestsAsync(call.Token), name, tell: null);
                datasets.Add(await WaitAsync(dataset, group.Label, progress: null));
                progress(datasets.Count);
            }

            return datasets;
        });
        Terminal.Note($"The files are {datasets.Count:N0} datasets: {Size(datasets)}.");
        call.Terminal.Warn(Warnings(datasets));
        return datasets;
    }

    private async Task<Dataset> WaitAsync(Dataset dataset, string label, Action<JobProgress>? progress)
    {
        dataset = await call.Client.WaitForDatasetAsync(dataset.Id, progress, call.Token);
        Job.Of(dataset).RequireSuccess($"The {(dataset.Simulation is null ? "import" : "simulation")} of {label}");
        return dataset;
    }

    private Task<Dataset> KeepColumnsAsync(Guid id, ImportOptions columns) => call.Client.KeepColumnsAsync(
        id, columns.TrackColumns, columns.EventColumns, cancellationToken: call.Token);

    private async Task<Dataset> SubmitAsync(FileGroup group, List<string>? digests, string? name, Action<string>? tell)
    {
        var copies = digests is null ? [] : await CopiesAsync(digests);
        if (copies.Find(IsUsable) is { } same)
        {
            tell?.Invoke($"The server already has {group.Label}.");
            return (_options.TrackColumns ?? _options.EventColumns) is null
                ? same
                : await KeepColumnsAsync(same.Id, _options);
        }

        var me = copies.Exists(HasFailed) ? await call.Client.GetIdentityAsync(call.Token) : null;
        if (copies.Find(copy => HasFailed(copy) && copy.OwnerId == me!.KeyId) is { } failed)
        {
            tell?.Invoke($"The server already has {group.Label}, and reads it again.");
            return await call.Client.RetryImportWithOptionsAsync(failed.Id, _options, name, call.Token);
        }

        return await SendAsync(group, name);
    }

    private async Task<Dataset> SendAsync(FileGroup group, string? name)
    {
        name ??= group.Paths.Count > 1 ? group.Label[^Math.Min(group.Label.Length, LongestName)..] : null;
        var bytes = group.Bytes;
        try
        {
            return await ProgressBar.ForAmountAsync(
                $"Uploading {group.Label}",
                bytes,
                sent => call.Client.UploadFilesAsync(group.Paths, _options, name, sent, call.Token));
        }
        catch (FemtoException refusal) when (bytes == 0 && refusal.Problem?.Errors?.ContainsKey("body") == true)
        {
            throw new Failure(ExitCode.BadRequest, $"{group.Paths[0]} is empty.");
        }
    }

    private async Task<bool> HasEachAsync(List<string> digests) => digests.Distinct().Count() == digests.Count
        && await digests.ToAsyncEnumerable()
            .AllAsync(async (digest, _) => (await CopiesAsync([digest])).Exists(IsUsable), call.Token);

    private async Task<List<Dataset>> CopiesAsync(List<string> digests)
    {
        var page = await call.Client.ListDatasetsAsync(
            sha256: FileGroup.DigestOf(digests), limit: 1000, cancellationToken: call.Token);
        return [.. page.Items.Where(dataset => dataset.Files.Count == digests.Count)];
    }

    private static bool HasFailed(Dataset dataset) => dataset.Status is JobStatus.Failed or JobStatus.Canceled;

    private bool IsUsable(Dataset copy) =>
        !HasFailed(copy) && ColumnOptions.Meaning(copy.ImportOptions) == ColumnOptions.Meaning(_options);
}
