using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace FemtoService.Migrations.Sqlite;

/// <summary>Gives dotnet-ef the model without starting the service.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<FemtoDb>
{
    public FemtoDb CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoSqlite(":memory:");
        return new FemtoDb(options.Options);
    }
}
