using Apache.Arrow;

namespace FemtoService.Formats.Tests;

public class KeptColumnTests
{
    private const string Table = """
        event,px,py,pz,pdg,dca,good,centrality
        1,0.125,0.25,0.5,211,0.5,true,12.5
        1,-0.5,0.75,6,-211,-0.25,false,12.5
        2,,,,,,,40
        3,1.5,-0.25,-2,-321,0,TRUE,70
        3,0.375,1,0,2212,2,1,70

        """;

    private const string JsonLines = """
        {"centrality": 12.5, "tracks": [{"px": 0.125, "py": 0.25, "pz": 0.5, "pdg": 211, "dca": 0.5, "good": true}, {"px": -0.5, "py": 0.75, "pz": 6, "pdg": -211, "good": false, "dca": -0.25}]}
        {"centrality": 40, "tracks": []}
        {"tracks": [{"px": 1.5, "py": -0.25, "pz": -2, "pdg": -321, "dca": 0, "good": true}, {"px": 0.375, "py": 1, "pz": 0, "pdg": 2212, "dca": 2, "good": true}], "centrality": 70}

        """;

    private static readonly double[][] Dca = [[0.5, -0.25], [], [0, 2]];
    private static readonly double[][] Good = [[1, 0], [], [1, 1]];
    private static readonly double[] Centrality = [12.5, 40, 70];
    private static readonly ImportOptions Keeping = new() { TrackColumns = "dca,good", EventColumns = "centrality" };

    [Theory]
    [InlineData("csv")]
    [InlineData("semicolons")]
    [InlineData("jsonl")]
    [InlineData("root")]
    [InlineData("parquet")]
    public void Every_format_with_named_columns_keeps_numbers_and_flags(string format)
    {
        var result = new ReadResult(File(format), Keeping);

        Assert.Equal(Sample.Listing, result.Listing);
        Assert.Equal(Dca.SelectMany(values => values), result.TrackColumns["dca"]);
        Assert.Equal(Good.SelectMany(values => values), result.TrackColumns["good"]);
        Assert.Equal(Centrality, result.EventColumns["centrality"]);
        Assert.Matches("no column 'dac'.*dca", ReadResult.Refusal(File(format), new() { TrackColumns = "dac" }));
        Assert.Contains("trackColumns", ReadResult.Refusal(File(format), new() { EventColumns = "dca" }));
    }

    [Fact]
    public void Values_stay_with_their_tracks_when_rows_are_sorted_into_events()
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{row % 4},{row + 1},1,1,211,{row + 1},{row % 4}\n");

        var result = new ReadResult($"event,px,py,pz,pdg,dca,centrality\n{string.Concat(rows)}", Keeping with { TrackColumns = "dca" });

        Assert.Equal(result.Events.SelectMany(tracks => tracks).Select(track => track.Momentum.Px), result.TrackColumns["dca"]);
        Assert.Equal([0, 1, 2, 3], result.EventColumns["centrality"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("nan")]
    [InlineData("inf")]
    public void A_value_that_is_missing_or_not_finite_is_unknown_and_its_track_stays(string value)
    {
        var result = new ReadResult(Table.With(",-0.25,false", $",{value},false"), Keeping);

        Assert.Equal([0.5, double.NaN, 0, 2], result.TrackColumns["dca"]);
    }

    [Fact]
    public void Text_in_a_kept_column_is_refused_with_its_line() =>
        Assert.Matches("Line 3.*dca", ReadResult.Refusal(Table.With(",-0.25,false", ",far,false"), Keeping));

    [Theory]
    [InlineData("events.oscar2013")]
    [InlineData("events.oscar1997")]
    public void Oscar_gives_its_impact_parameter_unasked(string name) =>
        Assert.Equal([2, 12, 1], new ReadResult(Sample.Bytes(name)).EventColumns["impactParameter"]);

    [Fact]
    public void Oscar_2013_keeps_the_columns_of_its_final_particles() =>
        Assert.Equal([1, 3], new ReadResult(Sample.Bytes("events.oscar2013"), new() { TrackColumns = "x" }).TrackColumns["x"][..2]);

    [Theory]
    [InlineData("events.hepmc3", "W 1.0\nA 0 alphaQCD", "W -2.5 7\nA 0 GenHeavyIon v0 1 2 3 4 5 6 7 8 9 10.5 0.1 0.2 30\nA 0 alphaQCD")]
    [InlineData("events.hepmc3", "W 1.0\nA 0 alphaQCD", "W -2.5\nA 0 GenHeavyIon 1 2 3 4 5 6 7 8 9 10.5 0.1 0.2 30\nA 0 alphaQCD")]
    [InlineData("events.hepmc2", "88 1 1.0\n", "88 1 -2.5\nH 1 2 3 4 5 6 7 8 9 10.5 0.1 0.2 30\n")]
    public void HepMC_gives_its_first_weight_and_its_impact_parameter_unasked(string name, string from, string to)
    {
        var result = new ReadResult(Sample.Text(name).With(from, to));

        Assert.Equal((-2.5, 10.5), (result.EventColumns["weight"][0], result.EventColumns["impactParameter"][0]));
        Assert.Equal(double.NaN, result.EventColumns["impactParameter"][1]);
        Assert.Contains("offers none", ReadResult.Refusal(Sample.Text(name), new() { TrackColumns = "dca" }));
    }

    [Fact]
    public void Columns_are_offered_in_the_order_of_the_file() => Assert.Matches(
        "'tpc_rows', 'dca', 'tpc_chi2'",
        ReadResult.Refusal("event,px,py,pz,pdg,tpc_rows,dca,tpc_chi2\n1,0.1,0.2,0.3,211,120,0.5,1.5\n", new() { TrackColumns = "dac" }));

    private static byte[] File(string format)
    {
        var tracks = Branch.CountedArrays("Trk");
        var flags = new BooleanArray.Builder().AppendRange(Good.SelectMany(values => values).Select(value => value == 1)).Build();
        return format switch
        {
            "root" => RootWriter.Of(
            [
                .. tracks, Branch.Array("Trk_dca", 'F', Dca, tracks[0].Leaves[0]), Branch.Array("Trk_good", 'O', Good, tracks[0].Leaves[0]),
                Branch.Single("centrality", 'D', Centrality),
            ]),
            "parquet" => ParquetWriter.Write(
            [
                .. Sample.Columns.Select(c => (c.Name, ParquetWriter.Lists(c.Events))),
                ("dca", ParquetWriter.Lists(Dca)), ("good", ParquetWriter.Lists(Good, flags)), ("centrality", ParquetWriter.Doubles(Centrality)),
            ]),
            _ => System.Text.Encoding.UTF8.GetBytes(format switch { "csv" => Table, "jsonl" => JsonLines, _ => Table.Replace(',', ';').Replace('.', ',') }),
        };
    }
}
