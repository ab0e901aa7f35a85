using System.Text;

namespace FemtoService.Tests.Analyses;

public class HugeEventTests(SharedService service)
{
    // Its five billion pairs are more than a shard may have. All are in range, so each must be counted once.
    [Fact]
    public async Task An_event_that_is_divided_between_shards_is_counted_once()
    {
        const long Huge = 100_000;
        var random = new Random(1);
        var csv = new StringBuilder("event,px,py,pz,charge\n");
        for (var index = 0; index < 40; index++)
        {
            for (var track = 0; track < (index == 17 ? Huge : 3); track++)
            {
                csv.Append(FormattableString.Invariant($"{index},{random.NextDouble():F6},{random.NextDouble():F6},{random.NextDouble():F6},1\n"));
            }
        }

        var dataset = await service.Api.ImportAsync(Encoding.UTF8.GetBytes(csv.ToString()));
        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), """
            {"mixing": {"tailFrom": 1}, "observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 3, "max": 3}]}]}
            """);

        var result = await service.Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs");
        using var db = service.Data.OpenSqlite();
        var id = Guid.Parse(analysis.Id());
        Assert.InRange(db.Analyses.Single(row => row.Id == id).ShardsReleased, 3, 10);
        Assert.Equal((40, Huge * (Huge - 1) / 2 + 39 * 3), (result.Whole("events"), (long)result.Numbers("siblingCounts").Sum()));
        Assert.Equal(0, result.Numbers("cumulant").Sum() / result.Numbers("reference").Sum(), tolerance: 1e-12);
    }
}
