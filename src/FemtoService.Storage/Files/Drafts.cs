using System.Collections.Concurrent;

namespace FemtoService.Storage.Files;

/// <summary>
/// The files that exist only while something is under way. Each is named process.dataset.nonce, so that any process
/// can clear up after one that has died.
/// </summary>
/// <param name="directory">Holds them.</param>
/// <param name="process">This process.</param>
/// <param name="isDataset">Whether the database has a dataset.</param>
internal sealed class Drafts(DataDirectory directory, Guid process, Func<Guid, bool> isDataset)
{
    private readonly ConcurrentDictionary<string, bool> _inUse = [];

    public Draft ForEvents() => Begin(directory.IncomingRoot, Guid.Empty);

    public Draft ForScratch() => Begin(directory.ScratchRoot, Guid.Empty);

    /// <summary>
    /// Marks a dataset that is being created or deleted: when the mark goes, so does the folder, unless the dataset has
    /// a row. No unmarked folder is ever deleted, so that the wrong database cannot cost anyone their files.
    /// </summary>
    public Draft MarkDataset(Guid dataset)
    {
        var mark = Begin(directory.IncomingRoot, dataset);
        File.Create(mark.Path).Dispose();
        return mark;
    }

    /// <summary>Clears away the drafts of dead processes, and any that this one could not clear at the time.</summary>
    public void Sweep(Func<Guid, bool> isAlive)
    {
        foreach (var path in new[] { directory.IncomingRoot, directory.ScratchRoot }.SelectMany(Directory.GetFiles))
        {
            if (Path.GetFileName(path).Split('.') is [var first, var second, _]
                && Guid.TryParse(first, out var owner)
                && Guid.TryParse(second, out var dataset)
                && (owner == process ? !_inUse.ContainsKey(path) : !isAlive(owner)))
            {
                Clear(path, dataset);
            }
        }
    }

    private Draft Begin(string folder, Guid dataset)
    {
        var path = Path.Combine(folder, $"{process}.{dataset}.{Guid.NewGuid()}");
        _inUse[path] = true;
        return new Draft(path, () =>
        {
            try
            {
                Clear(path, dataset);
            }
            catch (Exception)
            {
                // The work's own outcome stands. The next sweep tries again, and reports what fails.
            }

            _inUse.TryRemove(path, out _);
        });
    }

    private void Clear(string path, Guid dataset)
    {
        if (dataset != Guid.Empty && !isDataset(dataset))
        {
            directory.DeleteDataset(dataset);
        }

        File.Delete(path);
    }
}

/// <summary>A file that is deleted at the end, unless it has been given its final name.</summary>
internal sealed class Draft(string path, Action clear) : IDisposable
{
    public string Path => path;

    public void PublishAs(string finalPath)
    {
        File.Move(path, finalPath, overwrite: true);

        // So that the new name is on the disk before the database refers to it.
        using var file = File.OpenHandle(finalPath, access: FileAccess.Write, share: FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    public void Dispose() => clear();
}
