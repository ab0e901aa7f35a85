using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace FemtoService.Migrations.PostgreSql;

/// <summary>Gives dotnet-ef the model without starting the service, or naming a server.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<FemtoDb>
{
    public FemtoDb CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoPostgreSql(connectionString: null);
        return new FemtoDb(options.Options);
    }
}
