namespace FemtoService.Tests.Support;

public sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("femto-test-").FullName;

    public string[] Entries(params string[] below) =>
        [.. new DirectoryInfo(System.IO.Path.Combine([Path, .. below])).GetFileSystemInfos().Select(e => e.Name).Order()];

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
