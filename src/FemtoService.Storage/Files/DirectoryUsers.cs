namespace FemtoService.Storage.Files;

/// <summary>
/// How femto commands share the one service that a data directory can have. The service leaves its address there. Each
/// command holds a shared lock, which the system frees however the command ends.
/// </summary>
internal sealed class DirectoryUsers(string root)
{
    /// <summary>Tells a service that femto has started it, and that it must stop once no command uses it.</summary>
    public const string ChildFlag = "--child-of-femto";

    private string AddressFile => Path.Combine(root, "femto.address");

    private string UsersFile => Path.Combine(root, "femto.users");

    /// <summary>Whether a service or a command has ever opened the folder.</summary>
    public bool IsDataDirectory =>
        File.Exists(UsersFile) || File.Exists(Path.Combine(root, "store.json"))
        || (File.Exists(DataDirectory.LockOf(root)) && Directory.Exists(Path.Combine(root, "incoming")));

    /// <summary>Whether a service has the directory to itself now.</summary>
    public bool IsServed
    {
        get
        {
            var path = DataDirectory.LockOf(root);
            using var probe = TryLock(path, FileMode.Open, FileShare.ReadWrite);
            return probe is null && File.Exists(path);
        }
    }

    /// <summary>Where it is served, and by which process; null if it is not, not yet, or on another machine.</summary>
    public (string Address, string ProcessId)? FindService()
    {
        using var file = IsServed ? TryLock(AddressFile, FileMode.Open, FileShare.ReadWrite | FileShare.Delete) : null;
        using var text = new StreamReader(file ?? Stream.Null);
        return text.ReadToEnd().Split('\n') is [var address, var machine, var process, ""]
            && machine == Environment.MachineName ? (address, process) : null;
    }

    /// <summary>Keeps a child service running until it is disposed. Null while that service is stopping.</summary>
    public IDisposable? TryJoin() => TryLock(UsersFile, FileMode.OpenOrCreate, FileShare.ReadWrite);

    /// <summary>Keeps commands out until it is disposed. Null while any uses the directory.</summary>
    public IDisposable? TryExclude() =>
        File.Exists(UsersFile) ? TryLock(UsersFile, FileMode.Open, FileShare.None) : Stream.Null;

    public void PublishAddress(string address)
    {
        try
        {
            File.WriteAllText(AddressFile, $"{address}\n{Environment.MachineName}\n{Environment.ProcessId}\n");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // On a full disk, the service must still start, so that something can be deleted.
        }
    }

    public void ForgetAddress()
    {
        if (File.Exists(AddressFile))
        {
            File.Delete(AddressFile);
        }
    }

    private static FileStream? TryLock(string path, FileMode mode, FileShare share)
    {
        try
        {
            return new FileStream(path, mode, FileAccess.Read, share);
        }
        catch (IOException) when (mode == FileMode.Open || File.Exists(path))
        {
            return null;
        }
    }
}
