using System.Globalization;

namespace FemtoService.Formats.Tests;

/// <summary>Placeholders, totals, unassigned tracks, and tracks without a momentum.</summary>
public class OddRowTests
{
    private static readonly string Clean = Doubts.File("ref.csv");
    private static readonly ImportOptions Skip = new() { BadTracks = BadTracks.Skip };

    [Fact]
    public void The_table_without_an_odd_row_has_no_warning()
    {
        var result = new ReadResult(Clean);

        Assert.Equal((40, 324, 331), result.Pions());
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("Total,1,2,3,4", "'Total' or 'mean'")]
    [InlineData("0 Total,1,2,3,1", "'Total' or 'mean'")]
    [InlineData("mean,0.1,0.2,0.3,0.02", "'Total' or 'mean'")]
    [InlineData("0,-999,-999,-999,-999", "placeholder")]
    [InlineData("0,9999,9999,9999,1", "placeholder")]
    [InlineData("0,-100,-100,-100,1", "placeholder")]
    [InlineData("0,0.1,0.2,-999,1", "placeholder")]
    [InlineData("0,0.1,0.2,0.3,-99", "placeholder")]
    [InlineData("0,0,-0,0,1", "exactly zero")]
    [InlineData("-1,0.1,0.2,0.3,1", "unassigned")]
    [InlineData("-999,0.1,0.2,0.3,1", "unassigned")]
    [InlineData("4294967295,0.1,0.2,0.3,1", "unassigned")]
    public void An_odd_row_is_left_out_with_a_warning_wherever_it_stands(string row, string warning)
    {
        var expected = new ReadResult(Clean).Listing;

        Assert.All([new ReadResult(WithRow(row)), new ReadResult(WithRow(row), new() { EventRows = EventRows.Scattered })], result =>
        {
            Assert.Equal(expected, result.Listing);
            result.WarnsOnly(warning);
        });
    }

    [Fact]
    public void Placeholders_are_found_beside_pt_and_in_ids_and_vertices()
    {
        var result = new ReadResult("event,pt,eta,phi,pdg,vz\n1,1,0,0,211,-999\n1,-999,0,0,211,\n1,1,0,-999,211,\n1,0,1,1,211,\n1,2,0,0,-999,");

        Assert.Equal(("[211 1 0 0]", double.NaN), (result.Listing, result.VertexZ[0]));
        Assert.Equal(["3 rows have a pl", "1 row has a mome", "Some vertices ha"], result.Warnings.Select(warning => warning[..16]));
    }

    [Fact]
    public void In_whole_MeV_one_component_can_be_minus_999() => Assert.Equal(
        "[211 -0.999 0.15 0.15, 211 0.15 0.15 0.15]",
        new ReadResult("event,px,py,pz,q\n1,-999,150,150,1\n1,150,150,150,1\n1,-999,-999,-999,1", new() { MomentumUnit = MomentumUnit.MeV }).Listing);

    [Fact]
    public void An_unknown_charge_leaves_the_id()
    {
        var result = new ReadResult(Doubts.File("delphes_unknown_charge.jsonl"));

        Assert.Equal([211, 1000010020, 1000020030], result.Ids());
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData("0.5")]
    [InlineData("maybe")]
    public void A_flag_that_cannot_be_read_says_how_to_ignore_it(string value) =>
        Assert.Contains("columns=final:", ReadResult.Refusal($"event,px,py,pz,q,final\n1,1,0,0,1,{value}"));

    [Fact]
    public void Unassigned_tracks_are_no_event()
    {
        var result = new ReadResult(Doubts.File("index_minus1.csv"));

        Assert.Equal((3, 6, 6), result.Pions());
        result.WarnsOnly("40 rows have an event number such as −1");
        Assert.Contains("marks a track of no event", ReadResult.Refusal("event,px,py,pz,q\n-1,1,0,0,1"));
        Assert.Contains("marks a track of no event", ReadResult.Refusal("event,px,py,pz,q\n−1,1,0,0,1"));
        Assert.Single(new ReadResult("event,px,py,pz,q\n-2000000000,1,0,0,1").Events);
    }

    [Fact]
    public void Codes_in_the_place_of_charges_or_ids_get_a_warning()
    {
        new ReadResult(Clean.With(",-1\n", ",0\n")).WarnsOnly("No track is negative");
        new ReadResult(Clean.With(",-1\n", ",2\n")).WarnsOnly("331 tracks have a charge other than");
        new ReadResult(Clean.With("charge", "pid").With(",-1\n", ",-120\n").With(",1\n", ",120\n")).WarnsOnly("655 tracks have an id that no particle has");
        Assert.Empty(new ReadResult(Clean.With(",-1\n", ",1\n")).Warnings);
    }

    [Theory]
    [InlineData("nan")]
    [InlineData("")]
    [InlineData("-inf")]
    [InlineData("1e999")]
    [InlineData("1e200")]
    [InlineData("#DIV/0!")]
    public void A_bad_momentum_is_refused_unless_such_tracks_are_skipped(string px)
    {
        var table = WithRow($"0,{px},0.1,0.2,1");

        var skipped = new ReadResult(table, Skip);

        Assert.Matches("^Line 3: .*badTracks=skip", ReadResult.Refusal(table));
        Assert.Equal(new ReadResult(Clean).Listing, skipped.Listing);
        skipped.WarnsOnly("1 track has a momentum that is missing or not finite");
    }

    [Theory]
    [InlineData("events.hepmc2", "1.25e-01", "-nan")]
    [InlineData("events.hepmc3", "1.25e-01", "inf")]
    [InlineData("events.oscar2013", " 0.125 ", " nan ")]
    [InlineData("events.oscar1997", "0.125000E+00", "************")]
    [InlineData("events.f14", "0.1250E+00", "NaN")]
    [InlineData("events.jsonl", "0.125", "NaN")]
    public void Every_text_format_can_skip_a_bad_track(string name, string px, string bad)
    {
        var file = Sample.Text(name).With(px, bad);

        var skipped = new ReadResult(file, Skip);

        Assert.Contains("badTracks=skip", ReadResult.Refusal(file));
        Assert.Equal(Sample.Listing.With("211 0.125 0.25 0.5, ", ""), skipped.Listing);
        skipped.WarnsOnly("1 track has a momentum");
    }

    [Fact]
    public void Text_that_is_no_number_at_all_is_not_skipped() => Assert.Contains("px is '0.1x'", ReadResult.Refusal(WithRow("0,0.1x,0.1,0.2,1"), Skip));

    // With two decimals, hundreds of tracks agree with one of the event before by chance.
    [LongTheory]
    [InlineData("F5", 10, true)]
    [InlineData("F5", 0, false)]
    [InlineData("F2", 0, false)]
    public void Tracks_shared_by_neighboring_events_get_a_warning_unless_rounding_explains_them(string digits, int shared, bool warns)
    {
        var random = new Random(1);
        string Component() => (0.6 * random.NextDouble() - 0.3).ToString(digits, CultureInfo.InvariantCulture);
        string[] Event() => [.. Enumerable.Range(0, 300).Select(_ => $"{Component()},{Component()},{Component()},1")];
        var events = Enumerable.Range(0, 500).Select(_ => Event()).ToList();
        for (var index = 0; index < shared; index++)
        {
            events[2 * index + 1][7] = events[2 * index][3];
        }

        var result = new ReadResult("event,px,py,pz,q\n" + string.Concat(events.SelectMany((tracks, e) => tracks.Select(track => $"{e},{track}\n"))));

        Assert.Equal(warns ? ["10 tracks are shared"] : [], result.Warnings.Where(w => w.Contains("shared", StringComparison.Ordinal)).Select(w => w[..20]));
    }

    // Between the first two tracks of the first event.
    private static string WithRow(string row) => Clean.With("\n0,0.51544,", $"\n{row}\n0,0.51544,");
}
