using FemtoService.Engine.Cumulants;
using FemtoService.Migrations.Sqlite;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests;

public class StoredDataTests(SharedService service)
{
    [Fact]
    public void The_migrations_match_the_model()
    {
        using var db = new DesignTimeFactory().CreateDbContext([]);

        Assert.False(db.Database.HasPendingModelChanges());
    }

    [Theory]
    [InlineData(0, "pairs")]
    [InlineData(1, "triplets")]
    public async Task The_stored_group_counts_give_the_served_errors_again(int observable, string name)
    {
        var id = Guid.Parse(service.DefaultAnalysis.Id());
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoSqlite(Path.Combine(service.Data.Path, "femto.db"));
        using var db = new FemtoDb(options.Options);

        var recomputed = RangeAverage.Of(db.GroupCounts
            .Where(row => row.AnalysisId == id && row.Observable == observable).OrderBy(row => row.Subsample).ToList()
            .ConvertAll(row => SubsampleEstimate.From(CountsCodec.Decode(row.Counts))));

        var served = await service.Api.ReadAsync($"analyses/{id}/cumulants/{name}");
        Assert.Equal(recomputed.Normalized, served.List("normalized").Select(value => (double?)value));
        Assert.Equal(recomputed.NormalizedError, served.List("normalizedError").Select(value => (double?)value));
        Assert.False(db.Shards.Any(row => row.AnalysisId == id));

        // A pooled connection would keep the folder from being deleted on Windows.
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
    }
}
