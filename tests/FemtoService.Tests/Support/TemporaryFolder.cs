using FemtoService.Migrations.Sqlite;
using FemtoService.Storage.Database;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests.Support;

public sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("femto-test-").FullName;

    /// <summary>All that exists only while something is under way.</summary>
    public string[] Leftovers => [.. Entries("incoming"), .. Entries("scratch")];

    public string[] Entries(params string[] below) =>
        [.. new DirectoryInfo(System.IO.Path.Combine([Path, .. below])).GetFileSystemInfos().Select(e => e.Name).Order()];

    public void CopyFrom(string source, Func<string, bool>? only = null)
    {
        var names = Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories).Select(file => System.IO.Path.GetRelativePath(source, file));
        foreach (var name in names.Where(only ?? (_ => true)))
        {
            var copy = new FileInfo(System.IO.Path.Combine(Path, name));
            copy.Directory!.Create();
            File.Copy(System.IO.Path.Combine(source, name), copy.FullName);
        }
    }

    internal FemtoDb OpenSqlite()
    {
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoSqlite(System.IO.Path.Combine(Path, "femto.db"));
        return new FemtoDb(options.Options);
    }

    public void Dispose()
    {
        // A pooled connection would keep the folder from being deleted on Windows.
        using (var db = OpenSqlite())
        {
            SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
        }

        Directory.Delete(Path, recursive: true);
    }
}
