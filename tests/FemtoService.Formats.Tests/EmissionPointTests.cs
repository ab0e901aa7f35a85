using System.Text;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Tests;

public class EmissionPointTests
{
    private const string Table = "event,px,py,pz,pdg";
    private const string Plain = "#!OSCAR2013 particle_lists t x y z mass p0 px py pz pdg ID charge";

    private static readonly EmissionPoint None = EmissionPoint.Unknown;

    [Theory]
    [InlineData($"{Table},emissionX,emissionY,emissionZ,emissionT\n1,1,0,0,211,1,2,3,4\n", "")]
    [InlineData($"{Table},emission_t [fm/c],Emission_X [fm],emission_y_fm,emission_z (mm)\n1,1,0,0,211,4,1,2,3e-12\n", "")]
    [InlineData($"{Table},t,x,y,z\n1,1,0,0,211,4,1,2,3\n", "emissionX:x,emissionY:y,emissionZ:z,emissionT:t")]
    [InlineData("""{"tracks": [{"px": 1, "py": 0, "pz": 0, "pdg": 211, "emissionX": 1, "emissionY": 2, "emissionZ": 3, "emissionT": 4}]}""", "")]
    [InlineData("# event 1\n211 1 0 0 4 1 2 3\n# event 2\n", "pdg:1,px:2,py:3,pz:4,emissionT:5,emissionX:6,emissionY:7,emissionZ:8")]
    [InlineData("OSC1997A\nfinal_id_p_x\nToy\n1 1 0 0\n1 211 1 0 0 1 0.14 1 2 3 4\n", "")]
    [InlineData("1 1 1 0.5 198 199 4 194 5 194 0.0\n211 1.000 0.000 0.0000 0.140 1.00 2.00 3.00 4.00\n", "")]
    [InlineData("1\n211 1.38e-01 4.0e+00 1.0e+00 2.0e+00 3.0e+00 1.01e+00 1.0e+00 0.0e+00 0.0e+00\n", "")]
    public void Each_format_gives_x_y_z_and_t_in_fm(string text, string columns) =>
        AssertPoints([new(1, 2, 3, 4)], new ReadResult(text, new() { Columns = columns is "" ? null : columns }));

    [Fact]
    public void THERMINATORs_text_gives_those_of_its_final_particles() => AssertPoints(
        [new(1, 2, 3, 4)],
        new ReadResult(
            "#THERMINATOR2\n#<NO_OF_PARTICLES>2</NO_OF_PARTICLES>\n0 -1 113 113 113 1 0.77 1.3 1 0 0 9 9 9 9\n1 0 211 113 113 0 0.14 1 1 0 0 4 1 2 3\n",
            new() { Format = EventFormat.Therminator }));

    [Theory]
    [InlineData("Particle", "fPdg fStatus fPx fPy fPz fX fY fZ fT")]
    [InlineData("particle", "pid decayed px py pz x y z t fatherpid rootpid")]
    public void UniGens_and_THERMINATORs_trees_give_theirs(string collection, string members)
    {
        double[] values = [211, 0, 1, 0, 0, 1, 2, 3, 4, 0, 0];
        var particles = Branch.Split(collection, 3, [.. members.Split(' ').Select((name, at) => (name, at < 2 ? 'I' : 'F', (double[][])[[values[at]]]))]);

        AssertPoints([new(1, 2, 3, 4)], new ReadResult(RootWriter.Of(particles)));
    }

    [Fact]
    public void SMASH_goes_back_to_the_last_collision_with_the_files_own_energy()
    {
        // The second never collided, and was sampled at the time 20.
        var text = new ReadResult(
            $"{Plain} form_time time_last_coll\n# event 0 out 2\n100 50 2 3 0.138 2 1 0 -0.5 211 0 1 5 10\n"
            + "100 50 2 3 0.138 2 0.5 0 0 211 1 1 20 0\n# event 0 end 0\n");
        double[] values = [100, 50, 2, 3, 2, 1, 0, -0.5, 211, 10];
        var count = Branch.Single("npart", 'I', [1]);
        var tree = "t x y z p0 px py pz pdgcode time_last_collision".Split(' ').Select((name, at) => Branch.Array(name, 'D', [[values[at]]], count.Leaves[0]));
        var binary = new SmashWriter(10, isExtended: true).Particles(0, 0, [211, 1, 0, 0.5]).End(0, 0);

        AssertPoints([new(5, 2, 25.5, 10), new(30, 2, 3, 20)], text);
        AssertPoints([new(5, 2, 25.5, 10)], new ReadResult(RootWriter.Of([count, .. tree])));
        AssertPoints([new(-1, 2, 2, 86)], new ReadResult(binary.ToArray()));
        AssertPoints([], new ReadResult(new SmashWriter(10).Sample().ToArray()));
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void Plain_OSCAR2013_has_lost_them_if_all_particles_have_one_time(int secondTime, bool hasPoints) => AssertPoints(
        hasPoints ? [new(1, 2, 3, 4), new(1, 2, 3, 5)] : [],
        new ReadResult($"{Plain}\n# event 0 out 2\n4 1 2 3 0.138 1 1 0 0 211 0 1\n{secondTime} 1 2 3 0.138 1 0 1 0 211 1 1\n# event 0 end 0\n"));

    [Theory]
    [InlineData("13", "6    1  99", true)]
    [InlineData("13", "6   121020", true)]
    [InlineData("13", "0    0  99", false)]
    [InlineData("14", "6    1  99", false)]
    public void UrQMD_has_them_in_file_13_for_particles_that_collided(string file, string history, bool hasPoint) => AssertPoints(
        hasPoint ? [new(1, 2, 3, 4)] : [],
        new ReadResult(
            $"UQMD   version:       30400   1000  30400  output_file  {file}\npvec: r0\n1 200\n0 0 0 0 0 0 0 0\n"
            + $"200. 9. 9. 9. 1. 1. 0. 0. 0.138 101 2 1 {history} 0.4E+01 0.1E+01 0.2E+01 0.3E+01 1. 1. 0. 0.\n"));

    [Theory]
    [InlineData("", "MM", "e-12")]
    [InlineData("", "CM", "e-13")]
    [InlineData("T SMASH\\|3.2\\|\n", "MM", "")]
    public void A_HepMC3_vertex_without_a_position_has_its_parents(string tool, string unit, string scale) => AssertPoints(
        [new(1, 2, 3, 4), new(1, 2, 3, 4), new(1, 2, 3, 4), new(5, 6, 7, 8), None],
        new ReadResult($"""
            HepMC::Version 3.02.06
            HepMC::Asciiv3-START_EVENT_LISTING
            {tool}E 0 3 10
            U GEV {unit}
            P 1 0 2212 0 0 9 9 1 4
            V -1 0 [1] @ 1{scale} 2{scale} 3{scale} 4{scale}
            P 2 -1 211 1 0 0 1 0.14 1
            P 3 -1 113 2 0 0 2 0.77 2
            P 4 3 211 0 1 0 1 0.14 1
            P 5 -1 113 3 0 0 3 0.77 2
            V -2 0 [5]
            P 6 -2 211 0 2 0 2 0.14 1
            P 7 -2 113 4 0 0 4 0.77 2
            V -3 0 [7] @ 5{scale} 6{scale} 7{scale} 8{scale}
            P 8 -3 211 0 3 0 3 0.14 1
            P 9 0 2212 0 0 -9 9 1 4
            P 10 9 211 0 4 0 4 0.14 1
            HepMC::Asciiv3-END_EVENT_LISTING

            """));

    [Theory]
    [InlineData("e-12", true)]
    [InlineData("", false)]
    public void HepMC2_has_them_unless_only_decays_are_displaced(string scale, bool hasPoints) => AssertPoints(
        hasPoints ? [new(1, 2, 3, 4), new(1, 2, 3, 4), new(5, 6, 7, 8)] : [],
        new ReadResult($"""
            HepMC::Version 2.06.09
            HepMC::IO_GenEvent-START_EVENT_LISTING
            E 0 0 0 0 0 0 -1 3 1 0 0 0
            U GEV MM
            V -1 0 1{scale} 2{scale} 3{scale} 4{scale} 1 2 0
            P 1 2212 0 0 9 9 1 4 0 0 -1 0
            P 2 211 1 0 0 1 0.14 1 0 0 0 0
            P 3 113 2 0 0 2 0.77 2 0 0 -2 0
            V -2 0 0 0 0 0 0 2 0
            P 4 211 0 1 0 1 0.14 1 0 0 0 0
            P 5 113 0 2 0 2 0.77 2 0 0 -3 0
            V -3 0 5{scale} 6{scale} 7{scale} 8{scale} 0 1 0
            P 6 211 0 3 0 3 0.14 1 0 0 0 0
            HepMC::IO_GenEvent-END_EVENT_LISTING

            """));

    [Fact]
    public void A_point_that_is_missing_in_part_at_0_or_a_placeholder_is_none()
    {
        var result = new ReadResult(WithPoints(
            "1,1,0,0,211,1,2,3,4", "1,2,0,0,211,1,,3,4", "1,3,0,0,211,0,0,0,0", "1,4,0,0,211,-999,-999,-999,-999", "1,5,0,0,211,inf,0,0,1"));

        AssertPoints([new(1, 2, 3, 4), None, None, None, None], result);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Points_stay_with_their_tracks_beside_other_columns_when_rows_are_sorted()
    {
        var result = new ReadResult(
            WithPoints("2,1,0,0,211,1,1,1,1", "1,2,0,0,-211,2,2,2,2", "2,3,0,0,211,3,3,3,3"),
            new() { EventRows = EventRows.Scattered, TrackColumns = "emissionT,pdg" });

        AssertPoints([new(2, 2, 2, 2), new(1, 1, 1, 1), new(3, 3, 3, 3)], result);
        Assert.Equal([-211, 211, 211], result.TrackColumns["pdg"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Files_with_and_without_points_make_one_dataset(bool areFirst)
    {
        string[] files = [WithPoints("1,1,0,0,211,1,2,3,4"), $"{Table}\n2,2,0,0,211\n"];

        var result = new ReadResult([.. (areFirst ? files : files.Reverse()).Select(text => ReadResult.File("a", Encoding.UTF8.GetBytes(text)))]);

        AssertPoints(areFirst ? [new(1, 2, 3, 4), None] : [None, new(1, 2, 3, 4)], result);
    }

    [Fact]
    public void Three_of_the_four_columns_are_reported_and_a_role_can_be_switched_off()
    {
        const string Three = $"{Table},emissionX,emissionY,emissionZ\n1,1,0,0,211,1,2,3\n";

        new ReadResult(Three).WarnsOnly("columns=emissionT:NAME");
        Assert.Contains("columns=emissionT:NAME", ReadResult.Refusal(Three, new() { Columns = "emissionX:emissionX" }));
        AssertPoints([], new ReadResult(WithPoints("1,1,0,0,211,1,2,3,4"), new() { Columns = "emissionX:" }));
    }

    [Theory]
    [InlineData("", 200, "positions at the model's output time")]
    [InlineData("e-12", 0, "another unit than fm")]
    public void Points_at_one_late_time_or_in_one_place_get_a_warning(string scale, int time, string warning) =>
        new ReadResult(WithPoints([.. Enumerable.Range(1, 6).Select(track => $"1,{track},0,0,211,{track}{scale},0,0,{time}")])).WarnsOnly(warning);

    private static string WithPoints(params string[] rows) => $"{Table},emissionX,emissionY,emissionZ,emissionT\n{string.Join('\n', rows)}\n";

    private static void AssertPoints(EmissionPoint[] expected, ReadResult result)
    {
        var columns = EmissionPoint.Columns.Select(name => result.TrackColumns.GetValueOrDefault(name, [])).ToList();
        Assert.Equal(
            expected.Select(point => $"{point.X} {point.Y} {point.Z} {point.T}"),
            columns[0].Select((_, track) => string.Join(' ', columns.Select(column => $"{column[track]:G12}"))));
    }
}
