namespace FemtoService.Storage.Files;

/// <summary>The folder that holds everything the service stores, locked against a second process.</summary>
internal sealed class DataDirectory : IDisposable
{
    private readonly FileStream _lock;

    /// <exception cref="StorageException">The folder cannot be written, or another process is using it.</exception>
    public DataDirectory(string path)
    {
        Root = Path.GetFullPath(path);
        try
        {
            foreach (var folder in new[] { DatasetsRoot, IncomingRoot, ScratchRoot })
            {
                Directory.CreateDirectory(folder);
            }

            // Two processes on one SQLite queue would run jobs twice.
            _lock = new FileStream(Path.Combine(Root, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"The data directory {Root} cannot be used: {exception.Message} It must be writable, and used by one "
                + "service at a time. Choose another with --Femto:DataDirectory=DIR.");
        }
    }

    public string Root { get; }

    public string Database => Path.Combine(Root, "femto.db");

    public string QueueDatabase => Path.Combine(Root, "queue.db");

    public string ScratchRoot => Path.Combine(Root, "scratch");

    private string DatasetsRoot => Path.Combine(Root, "datasets");

    private string IncomingRoot => Path.Combine(Root, "incoming");

    /// <summary>Files are named by position, so that a name chosen by a user never becomes part of a path.</summary>
    public static string Original(string folder, int position) => Path.Combine(folder, $"original-{position}");

    public static void DeleteFolder(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (DirectoryNotFoundException)
        {
            // A dataset whose files are already gone can still be deleted.
        }
    }

    /// <summary>Where an upload grows until it is complete.</summary>
    public string Incoming(Guid dataset) => Path.Combine(IncomingRoot, dataset.ToString());

    public string Dataset(Guid dataset) => Path.Combine(DatasetsRoot, dataset.ToString());

    public string Events(Guid dataset) => Path.Combine(Dataset(dataset), "events.arrow");

    public string Scratch(Guid analysis) => Path.Combine(ScratchRoot, analysis.ToString());

    /// <summary>Deletes what a crash left behind. No upload or job may be running.</summary>
    public void Sweep(IEnumerable<Guid> analysesToKeep)
    {
        foreach (var folder in Directory.GetDirectories(IncomingRoot).Where(HasIdAsName))
        {
            DeleteFolder(folder);
        }

        foreach (var file in Directory.GetFiles(ScratchRoot).Where(HasIdAsName).Except(analysesToKeep.Select(Scratch)))
        {
            File.Delete(file);
        }
    }

    public void Dispose() => _lock.Dispose();

    // The folder may have held someone's own files before it was given to the service.
    private static bool HasIdAsName(string path) => Guid.TryParse(Path.GetFileName(path), out _);
}
