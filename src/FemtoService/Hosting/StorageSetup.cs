using FemtoService.Migrations.PostgreSql;
using FemtoService.Migrations.Sqlite;
using FemtoService.Settings;
using FemtoService.Storage;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Hosting;

internal static class StorageSetup
{
    public static void AddStorage(this IServiceCollection services, FemtoSettings settings)
    {
        services.AddSingleton<ThisProcess>().AddScoped<DiskReserve>();
        services.AddSingleton(_ => new DataDirectory(settings.DataDirectory, settings.PostgreSql is not null));
        services.AddDbContextPool<FemtoDb>((provider, options) => _ = settings.PostgreSql is { } connection
            ? options.UseFemtoPostgreSql(connection)
            : options.UseFemtoSqlite(provider.GetRequiredService<DataDirectory>().Database));
        services.AddSingleton(provider => new Drafts(
            provider.GetRequiredService<DataDirectory>(),
            provider.GetRequiredService<ThisProcess>().Id,
            id => provider.InScope((FemtoDb db) => db.Datasets.Any(row => row.Id == id))));
    }

    /// <summary>Locks the data directory, and creates or migrates the database and the queue.</summary>
    public static void OpenStorage(this IServiceProvider services)
    {
        var directory = services.GetRequiredService<DataDirectory>();
        using var scope = services.CreateScope();
        var db = scope.ServiceProvider.GetRequiredService<FemtoDb>();
        try
        {
            if (services.GetRequiredService<FemtoSettings>().PostgreSql is null)
            {
                OpenSqlite(db, directory, services.GetRequiredService<Drafts>());
                return;
            }

            PostgreSqlDatabase.Migrate(db, setUp: () =>
            {
                PostgreSqlStore.Pair(db, directory);

                // Hangfire makes its tables when it is first asked for.
                services.GetRequiredService<JobStorage>();
            });
        }
        catch (Exception exception) when (Outage.DatabaseError(exception) is { } error)
        {
            throw new StorageException($"The database cannot be used: {error.Message}");
        }
    }

    /// <summary>Tells `femto --local` where this directory is served, until the service begins to stop.</summary>
    public static void PublishAddress(this IServiceProvider services, IEnumerable<string> urls)
    {
        var address = urls.Select(BindingAddress.Parse).Where(each => each is { IsUnixPipe: false, IsNamedPipe: false })
            .MinBy(each => each.Scheme != Uri.UriSchemeHttp);
        if (address is null || services.GetRequiredService<FemtoSettings>().PostgreSql is not null)
        {
            return;
        }

        var users = new DirectoryUsers(services.GetRequiredService<DataDirectory>().Root);
        var host = address.Host is "0.0.0.0" or "[::]" ? "127.0.0.1" : address.Host;
        users.PublishAddress($"{address.Scheme}://{host}:{address.Port}");
        services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(users.ForgetAddress);
    }

    /// <summary>Lets a singleton use a service that lives in a scope, as the database does.</summary>
    public static TResult InScope<TService, TResult>(this IServiceProvider services, Func<TService, TResult> use)
        where TService : notnull
    {
        using var scope = services.CreateScope();
        return use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    private static void OpenSqlite(FemtoDb db, DataDirectory directory, Drafts drafts)
    {
        var label = StoreLabel.Read(directory) ?? StoreLabel.New().Write(directory);
        if (label.UsesPostgreSql)
        {
            throw new StorageException(
                $"The data directory {directory.Root} belongs to a PostgreSQL database. Set Femto:PostgreSql.");
        }

        // This process holds the lock, so all others are dead. Their files go first, in case they filled the disk.
        drafts.Sweep(isAlive: _ => false);
        SqliteDatabase.Migrate(db);
        db.Processes.ExecuteDelete();
        if (!db.Store.Any())
        {
            db.Store.Add(new StoreRow { Id = label.Id });
            db.SaveChanges();
        }
    }
}
