namespace FemtoService.Storage.Files;

/// <summary>The folder that holds the service's files, locked against processes that must not share it.</summary>
internal sealed class DataDirectory : IDisposable
{
    private readonly FileStream _lock;

    /// <param name="path">It is created if need be.</param>
    /// <param name="isShared">Whether other processes may use it that say the same.</param>
    /// <exception cref="StorageException">The folder cannot be written, or another process is using it.</exception>
    public DataDirectory(string path, bool isShared)
    {
        Root = Path.GetFullPath(path);
        try
        {
            foreach (var folder in new[] { DatasetsRoot, IncomingRoot, ScratchRoot })
            {
                Directory.CreateDirectory(folder);
            }

            var (access, share) = isShared ? (FileAccess.Read, FileShare.Read) : (FileAccess.Write, FileShare.None);
            _lock = new FileStream(LockOf(Root), FileMode.OpenOrCreate, access, share);
            new DirectoryUsers(Root).ForgetAddress();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"The data directory {Root} cannot be used: {exception.Message} It must be writable, and with SQLite "
                + "used by one service at a time. Choose another with --Femto:DataDirectory=DIR, or give every "
                + "process the setting Femto:PostgreSql.");
        }
    }

    public string Root { get; }

    public string Database => Path.Combine(Root, "femto.db");

    public string QueueDatabase => Path.Combine(Root, "queue.db");

    public string Label => Path.Combine(Root, "store.json");

    public string ScratchRoot => Path.Combine(Root, "scratch");

    public string DatasetsRoot => Path.Combine(Root, "datasets");

    public string IncomingRoot => Path.Combine(Root, "incoming");

    public long FreeBytes => new DriveInfo(DatasetsRoot).AvailableFreeSpace;

    public long DiskBytes => new DriveInfo(DatasetsRoot).TotalSize;

    public static string LockOf(string root) => Path.Combine(root, "lock");

    /// <summary>Files are named by position, so that a name chosen by a user never becomes part of a path.</summary>
    public static string Original(string folder, int position) => Path.Combine(folder, $"original-{position}");

    public string Dataset(Guid dataset) => Path.Combine(DatasetsRoot, dataset.ToString());

    public string Events(Guid dataset) => Path.Combine(Dataset(dataset), "events.arrow");

    public string Scratch(Guid analysis) => Path.Combine(ScratchRoot, analysis.ToString());

    public void DeleteDataset(Guid dataset) =>
        UnlessGone(() => Directory.Delete(Dataset(dataset), recursive: true));

    public void DeleteEvents(Guid dataset) => UnlessGone(() => File.Delete(Events(dataset)));

    /// <summary>The analyses that have a scratch file. The folder may also hold someone's own files.</summary>
    public List<Guid> AnalysesWithScratch() =>
    [
        .. new DirectoryInfo(ScratchRoot).GetFiles().Select(file => file.Name)
            .Where(name => Guid.TryParse(name, out _)).Select(Guid.Parse),
    ];

    public void Dispose() => _lock.Dispose();

    private static void UnlessGone(Action delete)
    {
        try
        {
            delete();
        }
        catch (DirectoryNotFoundException)
        {
            // A dataset whose files are already gone can still be canceled or deleted.
        }
    }
}
