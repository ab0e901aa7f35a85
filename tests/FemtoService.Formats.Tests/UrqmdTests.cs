using FemtoService.Formats.Urqmd;

namespace FemtoService.Formats.Tests;

public class UrqmdTests
{
    private static readonly string Clean = Sample.Text("events.f14");

    [Theory]
    [InlineData(1, 0, 2112)]
    [InlineData(-1, -1, -2212)]
    [InlineData(17, 2, 2224)]
    [InlineData(27, 0, 3122)]
    [InlineData(-40, 1, -3112)]
    [InlineData(49, -1, 3312)]
    [InlineData(55, -1, 3334)]
    [InlineData(100, 0, 22)]
    [InlineData(101, 0, 111)]
    [InlineData(106, 0, 311)]
    [InlineData(-106, 0, -311)]
    [InlineData(109, 0, 333)]
    [InlineData(133, 1, 411)]
    [InlineData(139, 1, 433)]
    [InlineData(-5122, -1, -4122)]
    [InlineData(106, -1, null)]
    [InlineData(56, 1, null)]
    public void The_type_and_the_charge_give_the_PDG_id(int type, int charge, int? pdg) => Assert.Equal(pdg, UrqmdSpecies.Pdg(type, charge));

    [Fact]
    public void An_unknown_type_is_counted_and_is_no_pion()
    {
        var result = new ReadResult(Clean.With("  101  2  1", "  777  2  1"));

        Assert.Equal(0, result.Events[0][0].Pdg);
        Assert.StartsWith("1 particles have an unknown ityp", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_file_cut_between_two_blocks_is_refused() =>
        Assert.Contains("lacks its last block", ReadResult.Refusal(Clean[..Clean.LastIndexOf("\n    2  20\n", StringComparison.Ordinal)]));

    [Fact]
    public void The_collision_history_is_named() => Assert.Contains("file '15'", ReadResult.Refusal(Clean.With("output_file  14", "output_file  15")));
}
