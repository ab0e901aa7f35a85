using FemtoService.Engine.Specs;
using FemtoService.Formats;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Settings;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

/// <summary>
/// Files that are imported from the server's own folders. They stay where they are, and are never changed.
/// </summary>
internal sealed class ServerFiles(FemtoSettings settings, DataDirectory directory)
{
    private readonly ImportFolders _folders = new(settings.ImportFolders, directory.Root);

    /// <summary>The files that the paths mean now, each once.</summary>
    public List<UploadedFile> Find(IReadOnlyList<string> paths, CancellationToken token)
    {
        if (_folders.Paths is [])
        {
            throw ProblemException.Forbidden(
                "No folder of this server is open for imports. Upload the files, or ask its admin to name their "
                + "folder in the setting Femto:ImportFolders.");
        }

        OrderedDictionary<string, UploadedFile> files = [];
        foreach (var (index, path) in paths.Index())
        {
            try
            {
                foreach (var file in _folders.Find(path, token))
                {
                    using var stream = _folders.Open(file.FullName);
                    files[file.FullName] =
                        new() { Name = file.Name, Path = file.FullName, Bytes = stream.Length, Sha256 = "" };
                    RequireRoom(files.Count);
                }
            }
            catch (ImportPathException fault)
            {
                throw new FaultsException($"paths[{index}]", fault.Message);
            }
        }

        return [.. files.Values];
    }

    /// <summary>Opens one for an import, which fails if it cannot.</summary>
    public FileStream Open(UploadedFile file)
    {
        try
        {
            return _folders.Open(file.Path!);
        }
        catch (ImportPathException fault)
        {
            throw new JobFailedException(fault.Message);
        }
    }

    /// <summary>Changes when the file is written to.</summary>
    public (long Bytes, DateTime Written) StampOf(UploadedFile file)
    {
        using var stream = Open(file);
        return (stream.Length, File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }

    /// <summary>
    /// The file with its size and digest. If it has a digest from an earlier import, it must still have it.
    /// </summary>
    public UploadedFile Identify(UploadedFile file, Heartbeat heartbeat)
    {
        using var stream = Open(file);
        var digest = Digests.Of(stream, () => heartbeat.Report(0));
        return file.Sha256 is "" || file.Sha256 == digest
            ? file with { Bytes = stream.Length, Sha256 = digest }
            : throw new JobFailedException(
                $"{file.Path} has changed since it was first imported. To read it as it is, import it by its path.");
    }

    private void RequireRoom(int files)
    {
        if (files > settings.Import.MaxArchiveMembers)
        {
            throw ProblemException.TooLarge(
                $"The paths mean more than {settings.Import.MaxArchiveMembers} files. Split them into several "
                + $"datasets. {ImportLimits.Hint(nameof(ImportLimits.MaxArchiveMembers))}");
        }
    }
}
