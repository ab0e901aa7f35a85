using FemtoService.Formats.Urqmd;

namespace FemtoService.Formats.Tests;

public class UrqmdTests
{
    private static readonly string Clean = Sample.Text("events.f14");

    [Fact]
    public void Spectators_beyond_the_blocks_size_are_read_also_where_they_are_all()
    {
        var text = Doubts.File("urqmd_cto28_2.f14");
        var alone = string.Join('\n', text.With("3         200", "0         200").Split('\n')[..13]);

        Assert.Equal([2212, 2112, 211, -211, 2212], new ReadResult(text).Ids());
        Assert.Equal([2212, 2112], new ReadResult(alone).Ids());
    }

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
    public void The_type_and_the_charge_give_the_PDG_id(int type, int charge, int? pdg) => Assert.Equal(pdg, UrqmdSpecies.Version3.Pdg(type, charge));

    [Theory]
    [InlineData(23, 1, 2210)]
    [InlineData(24, 2, 2224)]
    [InlineData(33, -1, 1118)]
    [InlineData(53, 0, 23126)]
    [InlineData(63, -1, 3312)]
    [InlineData(-69, 1, -3334)]
    [InlineData(70, 1, 4122)]
    [InlineData(101, -1, -211)]
    [InlineData(-202, -2, -1000020030)]
    public void Version_4_has_its_own_table(int type, int charge, int pdg) => Assert.Equal(pdg, UrqmdSpecies.Version4.Pdg(type, charge));

    [Theory]
    [InlineData("40000", new[] { 3122, -3122, 3212, 3112 }, 0)]
    [InlineData("30400", new[] { 3214, -3214, 3320, 3310 }, 0)]
    [InlineData("30500", new[] { 3122, -3122, 3212, 3112 }, 1)]
    [InlineData("50000", new[] { 3122, -3122, 3212, 3112 }, 1)]
    public void The_headers_version_chooses_the_table(string version, int[] ids, int warnings)
    {
        var result = new ReadResult(Doubts.File("urqmd40.f14").With("40000", version));

        Assert.Equal(ids, result.Ids());
        Assert.Equal(warnings, result.Warnings.Count(warning => warning.StartsWith($"UrQMD's version '{version}' is not known", StringComparison.Ordinal)));
    }

    [Fact]
    public void File_13_gives_a_nucleus_its_freeze_out_momentum_and_leaves_reconstructed_resonances_out()
    {
        static string Reals(params double[] values) => string.Concat(values.Select(value => $"{value,16:0.00000000E+00}"));
        static string Line(double px, int type, int charge, double freezeOutPx, int daughter) =>
            $"{Reals(0, 0, 0, 0, 0, px, 0, 0, 1)}{type,11}{0,3}{charge,3}{1,9}{1,5}{0,4}{Reals(9, 8, 7, 6, 5, freezeOutPx, 0, 0)}{1,6}{daughter,6}{0,6}{0,6}{0,6}\n";
        var header = Doubts.File("urqmd40.f14").With("output_file  14", "output_file  13").Split("           4         200")[0];

        var result = new ReadResult(
            header + "2 200\n1 1 1 1 1 1 1 1\n" + Line(0.5, 101, 1, 0.4, 0) + Line(0.7, 104, 0, 0.7, 12)
                + Line(0, 200, 1, 0.25, 0) + Line(0.8, 104, 0, 0.8, 3));

        Assert.Equal("[211 0.5 0 0, 1000010020 0.25 0 0]", result.Listing);
        result.WarnsOnly("2 particles are decayed resonances");
    }

    [Fact]
    public void File_19_has_ids_of_its_own_for_nuclei() => Assert.Equal(
        [1000010020, -1000020040, 211],
        new ReadResult("OSC1997A\nfinal_id_p_x\n   UrQMD  4.0\n1 3 0 0\n1 99200 1 0 0 2 2 0 0 0 0\n2 98797 1 0 0 4 4 0 0 0 0\n3 211 1 0 0 1 0 0 0 0 0\n")
            .Ids());

    [Fact]
    public void An_unknown_type_is_counted_and_is_no_pion()
    {
        var result = new ReadResult(Clean.With("  101  2  1", "  777  2  1"));

        Assert.Equal(0, result.Events[0][0].Pdg);
        Assert.StartsWith("1 particle has an unknown ityp", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_file_cut_between_two_blocks_is_refused() =>
        Assert.Contains("lacks its last block", ReadResult.Refusal(Clean[..Clean.LastIndexOf("\n    2  20\n", StringComparison.Ordinal)]));

    [Fact]
    public void The_collision_history_is_named() => Assert.Contains("file '15'", ReadResult.Refusal(Clean.With("output_file  14", "output_file  15")));
}
