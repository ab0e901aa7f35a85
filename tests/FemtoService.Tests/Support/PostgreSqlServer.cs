using FemtoService.Migrations.PostgreSql;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests.Support;

/// <summary>A PostgreSQL server of a test's own, on a free loopback port, which the test may stop and start.</summary>
public sealed class PostgreSqlServer : IDisposable
{
    private const string Installed = "/usr/lib/postgresql";

    private readonly string _programs;
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"femto-test-{Guid.NewGuid():N}");
    private readonly int _port = Loopback.FreePort();

    public PostgreSqlServer()
    {
        var programs = Directory.Exists(Installed)
            ? Directory.GetDirectories(Installed).Select(version => $"{version}/bin").Where(bin => File.Exists($"{bin}/initdb")).Max()
            : null;
        Shell.Require(programs is not null, $"No PostgreSQL server is installed in {Installed}.");
        _programs = programs;
        Shell.Run(AsOwner("initdb", "--no-sync", "--auth=trust", "--username=femto", "--encoding=UTF8", "--no-locale", _folder));
        Start();
    }

    public string Setting(string database = "femto") => $"--Femto:PostgreSql={Connection(database)}";

    public void Start() => Shell.Run(AsOwner(
        "pg_ctl", "start", "--wait", "-D", _folder, "-l", $"{_folder}/log", "-o", $"-h 127.0.0.1 -p {_port} -k '' -c fsync=off"));

    /// <summary>As in a crash: connections break, and the next start recovers from the log.</summary>
    public void Kill() => Shell.Run(AsOwner("pg_ctl", "stop", "--mode=immediate", "-D", _folder));

    public string Client(string program, params string[] arguments) =>
        Shell.Run([$"{_programs}/{program}", "-h", "127.0.0.1", "-p", $"{_port}", "-U", "femto", .. arguments]);

    internal FemtoDb Open()
    {
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoPostgreSql(Connection("femto"));
        return new FemtoDb(options.Options);
    }

    public void Dispose()
    {
        Shell.Try(AsOwner("pg_ctl", "stop", "--mode=immediate", "-D", _folder));
        Directory.Delete(_folder, recursive: true);
    }

    private string Connection(string database) => $"Host=127.0.0.1;Port={_port};Username=femto;Database={database}";

    // PostgreSQL refuses to run as root.
    private string[] AsOwner(string program, params string[] arguments) => Environment.IsPrivilegedProcess
        ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups", $"{_programs}/{program}", .. arguments]
        : [$"{_programs}/{program}", .. arguments];
}
