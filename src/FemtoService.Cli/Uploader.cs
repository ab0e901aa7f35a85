using System.CommandLine;
using System.Security.Cryptography;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>Makes a dataset of each file, sending only what the server lacks.</summary>
/// <param name="call">Gives the import options.</param>
/// <param name="needed">Columns to keep beside those that the options ask for.</param>
internal sealed class Uploader(Invocation call, NeededColumns? needed = null)
{
    private readonly ImportOptions _options = ImportFlags.Read(call).AlsoKeeping(needed);

    public static Option<bool> OnServer { get; } = new("--on-server")
    {
        Description = "The files are in the server's import folders, and make one dataset. Quote patterns with * and ?",
    };

    public static void CheckExist(Invocation call, IEnumerable<string> paths)
    {
        bool IsMissing(string path) => call.Get(OnServer) ? path is ['-', '-', ..] : !File.Exists(path);
        if (paths.FirstOrDefault(IsMissing) is { } missing)
        {
            throw new Failure(ExitCode.BadRequest, missing switch
            {
                ['-', '-', ..] => $"There is no option {missing}; see --help.",
                _ when Directory.Exists(missing) => $"{missing} is a folder; name the files in it.",
                _ => $"There is no file {missing}.",
            });
        }
    }

    /// <summary>
    /// Uploads each file unless the server has it, or names them to the server, and waits for the imports.
    /// </summary>
    public async Task<List<Dataset>> ImportAsync(string[] paths, string? name)
    {
        if (call.Get(OnServer) && paths is [var first, ..])
        {
            var request = new ServerImportRequest { Paths = paths, Name = name, Options = _options };
            var accepted = await call.Client.ImportServerFilesAsync(request, cancellationToken: call.Token);
            return [await FinishAsync(accepted, first)];
        }

        List<Dataset> datasets = [];
        foreach (var path in paths)
        {
            var (label, (digest, bytes)) = (Path.GetFileName(path), await DigestAsync(path));
            var dataset = await ReuseAsync(label, digest, name) ?? await SendAsync(path, bytes, name);
            datasets.Add(await FinishAsync(dataset, label));
        }

        return datasets;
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
        dataset = await ProgressBar.ForJobAsync(
            $"Importing {label}", progress => call.Client.WaitForDatasetAsync(dataset.Id, progress, call.Token));
        Job.Of(dataset).RequireSuccess($"The import of {label}");
        Terminal.Note($"{label} is dataset {dataset.Id}: {dataset.Events:N0} events, {dataset.Tracks:N0} tracks.");
        call.Terminal.Warn(dataset.Warnings);
        return dataset;
    }

    private Task<Dataset> KeepColumnsAsync(Guid id, ImportOptions columns) => call.Client.KeepColumnsAsync(
        id, columns.TrackColumns, columns.EventColumns, cancellationToken: call.Token);

    private async Task<Dataset> SendAsync(string path, long bytes, string? name)
    {
        try
        {
            return await ProgressBar.ForBytesAsync(
                $"Uploading {Path.GetFileName(path)}",
                bytes,
                sent => call.Client.UploadFileAsync(path, _options, name, sent, call.Token));
        }
        catch (FemtoException refusal) when (bytes == 0 && refusal.Problem?.Errors?.ContainsKey("body") == true)
        {
            throw new Failure(ExitCode.BadRequest, $"{path} is empty.");
        }
    }

    /// <summary>A pipe can be read only once, and so has no digest.</summary>
    private async Task<(string? Digest, long Bytes)> DigestAsync(string path)
    {
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        if (target is not FileInfo { Exists: true, Length: > 0 })
        {
            return (null, 0);
        }

        await using var file = File.OpenRead(path);
        return await ProgressBar.ForBytesAsync($"Reading {Path.GetFileName(path)}", file.Length, async progress =>
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var buffer = new byte[1 << 20];
            while (await file.ReadAsync(buffer, call.Token) is > 0 and var read)
            {
                hash.AppendData(buffer, 0, read);
                progress(file.Position);
            }

            return (Convert.ToHexStringLower(hash.GetHashAndReset()), file.Length);
        });
    }

    private async Task<Dataset?> ReuseAsync(string label, string? digest, string? name)
    {
        if (digest is null)
        {
            return null;
        }

        var page = await call.Client.ListDatasetsAsync(sha256: digest, limit: 1000, cancellationToken: call.Token);
        var copies = page.Items.Where(dataset => dataset.Files.Count == 1).ToLookup(
            dataset => dataset.Status is not (JobStatus.Failed or JobStatus.Canceled));
        var wanted = ColumnOptions.Meaning(_options);
        if (copies[true].FirstOrDefault(copy => ColumnOptions.Meaning(copy.ImportOptions) == wanted) is { } same)
        {
            Terminal.Note($"The server already has {label}.");
            return (_options.TrackColumns ?? _options.EventColumns) is null
                ? same
                : await KeepColumnsAsync(same.Id, _options);
        }

        var me = await call.Client.GetIdentityAsync(call.Token);
        if (copies[false].FirstOrDefault(copy => copy.OwnerId == me.KeyId) is not { } failed)
        {
            return null;
        }

        Terminal.Note($"The server already has {label}, and reads it again.");
        return await call.Client.RetryImportWithOptionsAsync(failed.Id, _options, name, call.Token);
    }
}
