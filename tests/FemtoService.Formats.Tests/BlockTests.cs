namespace FemtoService.Formats.Tests;

/// <summary>Text with a line for each event and then one for each particle, and columns by position.</summary>
public class BlockTests
{
    private const string Two = "[211 1 0 0, -211 2 0 0] [211 3 0 0, -211 4 0 0]";

    private static readonly ImportOptions ByPosition = new() { Columns = "pdg:1,px:2,py:3,pz:4" };

    [Fact]
    public void AMPT_gives_its_impact_parameter_its_further_columns_and_its_deuteron()
    {
        var text = Sample.Text("events.ampt").With("  2212", "   -42");

        var result = new ReadResult(text, new() { TrackColumns = "t", EventColumns = "targetParticipants" });

        Assert.Equal([211, -211, -321, -1000010020], result.Ids());
        Assert.Equal([2, 3, 4], result.EventColumns["impactParameter"]);
        Assert.Equal([199, 199, 199], result.EventColumns["targetParticipants"]);
        Assert.Equal([20, 20, 20, 20], result.TrackColumns["t"]);
    }

    [Fact]
    public void JETSCAPE_gives_its_weights_and_centralities_and_warns_of_holes_and_a_missing_end()
    {
        var text = Sample.Text("events.jetscape");

        var result = new ReadResult(text.With("2\tweight\t1", "2\tweight\t0.5"), new() { EventColumns = "centrality" });

        Assert.Equal([1, 0.5, 1], result.EventColumns["weight"]);
        Assert.Equal([5, 15, 25], result.EventColumns["centrality"]);
        new ReadResult(text.With(" 27 ", " -1 ")).WarnsOnly("JETSCAPE's holes");
        new ReadResult(text.With("sigmaGen", "")).WarnsOnly("no end marker");
        Assert.Equal([211, -321], new ReadResult(text, new() { Status = "11" }).Ids());
    }

    [Theory]
    [InlineData("therminator_event.txt", null, null, 3, 15, 12)]
    [InlineData("jam2_phase.dat", "pdg:2,px:5,py:6,pz:7", null, 2, 2, 2)]
    [InlineData("jam2_phase.dat", "pdg:2,px:5,py:6,pz:7,count:2", "8", 2, 2, 2)]
    [InlineData("phsd.dat", "pdg:1,px:3,py:4,pz:5", null, 3, 3, 3)]
    [InlineData("phsd.dat", "charge:c2,px:c3,py:c4,pz:c5,count:1", "5,9", 3, 3, 3)]
    public void A_models_own_layout_is_read(string name, string? columns, string? eventStart, int events, int positive, int negative)
    {
        var result = new ReadResult(Doubts.File(name), new() { Columns = columns, EventStart = eventStart });

        Assert.Equal((events, positive, negative), result.Pions());
        Assert.DoesNotContain(40, result.Ids());
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("Event 1 of 2\nA\nEvent 2 of 2\nB")]
    [InlineData("Toy 1.0\n7 7\n#event1\nA\n# end\n#event2\nB\n# end\n")]
    [InlineData("1 0.5\n1 2 3\nA\n2 0.5\n1 2 3\nB")]
    [InlineData("A\n\n\nB\n\n")]
    [InlineData("A\n-1\nB\n-1\n")]
    [InlineData("1\n9.5 1 1 1 1\nA\n2\n8.5 1 1 1 1\nB")]
    public void Where_an_event_starts_shows_in_the_first_lines(string layout)
    {
        var text = layout.With("A", "211 1 0 0 9\n-211 2 0 0 9").With("B", "211 3 0 0 9\n-211 4 0 0 9");

        var result = new ReadResult(text, ByPosition);

        Assert.Equal((Two, 0), (result.Listing, result.Warnings.Count));
    }

    [Fact]
    public void A_field_that_counts_the_particles_is_found_and_shows_a_cut_and_a_second_header_line()
    {
        static string Event(int tracks, int written) =>
            $"7 {tracks}\n1 1 1 1 1\n{string.Concat(Enumerable.Range(1, written).Select(track => $"211 {track} {tracks} 0 9\n"))}";
        var start = Event(3, 3) + Event(2, 2);

        Assert.Equal((3, 9, 0), new ReadResult(start + Event(4, 4), ByPosition).Pions());
        Assert.Contains("announces 4 particles but has 3", ReadResult.Refusal(start + Event(4, 3), ByPosition));
    }

    [Fact]
    public void Fields_of_the_events_line_and_of_the_particles_can_be_kept()
    {
        var result = new ReadResult(Doubts.File("phsd.dat"), new() { Columns = "pdg:1,px:3,py:4,pz:5,weight:e3", TrackColumns = "c9", EventColumns = "e4" });

        Assert.Equal([1, 2, 3], result.EventColumns["weight"]);
        Assert.Equal([3, 3, 3], result.EventColumns["e4"]);
        Assert.Equal([0, 1, 0, 1, 0, 1], result.TrackColumns["c9"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("# pdg px py pz event\n")]
    [InlineData("A title\n")]
    public void A_file_without_any_break_is_one_event_with_a_warning(string title) =>
        new ReadResult($"{title}211 1 0 0 8\n-211 2 0 0 9\n", ByPosition).WarnsOnly("read as one event");

    [Fact]
    public void Blank_lines_separate_events_also_if_the_first_is_longer_than_the_sample()
    {
        var first = string.Concat(Enumerable.Range(1, 30_000).Select(track => $"211 {track} 0 0\n"));

        Assert.Equal([30_000, 1], new ReadResult($"{first}\n211 1 1 0\n", ByPosition).Events.Select(tracks => tracks.Length));
    }

    [Theory]
    [InlineData("3\n", "", "")]
    [InlineData("# 3 7.7\n", "# 1 ", "")]
    [InlineData("", "1 ", "-999\n")]
    public void A_title_like_an_events_line_and_a_closing_line_are_passed_over(string title, string eventStart, string end)
    {
        string Event(params int[] tracks) => $"{eventStart}{tracks.Length}\n{string.Concat(tracks.Select(px => $"211 {px} 0 0\n"))}";

        var result = new ReadResult(title + Event() + Event(1, 2) + Event(3) + Event(4) + end, ByPosition);

        Assert.Equal("[] [211 1 0 0, 211 2 0 0] [211 3 0 0] [211 4 0 0]", result.Listing);
        Assert.Equal(end == "" ? [] : ["first line 9"], result.Warnings.Select(warning => warning.Split(", ")[1]));
    }

    [Fact]
    public void An_events_line_as_wide_as_a_particles_is_known_by_its_count()
    {
        const string Text = "# id px py pz\n1 2 3.5 0\n211 1 0 0\n-211 2 0 0\n2 2 4.5 0\n211 3 0 0\n-211 4 0 0\n";
        var options = ByPosition with { EventStart = "4", Columns = $"{ByPosition.Columns},count:2" };

        Assert.Contains(new ReadResult(Text, ByPosition).Warnings, warning => warning.Contains("eventStart=4", StringComparison.Ordinal));
        Assert.Contains("columns=count:2", ReadResult.Refusal(Text, ByPosition with { EventStart = "4" }));
        Assert.Equal(Two, new ReadResult(Text, options).Listing);
        Assert.Contains("announces 2 particles but has 1", ReadResult.Refusal(Text.With("-211 4 0 0\n", ""), options));
    }

    [Theory]
    [InlineData("# 1\n211 1 0 0 9\n# 2\n211 2 0 0 9\n211 3 0\n", null, "Line 5: '211 3 0' is neither an event's line nor a whole particle.")]
    [InlineData("# 1\n211 1 0 0 9\n# 2 2\n211 2 0 0 9\n", "# 1", "Line 4: this particle is outside any event")]
    [InlineData("# 1\n211 1 0 0 9\n211 3 0\n# 2\n211 2 0 0 9\n", null, "Line 3: '211 3 0' is neither")]
    [InlineData("211 1 0 0 9\n211 3 0\n211 2 0 0 9\n", null, "Line 2: '211 3 0' is neither")]
    [InlineData("# 1\n211 1 0 0 9\n", "Event", "None of the first lines is like")]
    [InlineData("211,1,0,0\n", null, "No line has 4 fields between spaces")]
    public void Lines_that_fit_no_rule_are_refused(string text, string? eventStart, string message) =>
        Assert.Contains(message, ReadResult.Refusal(text, ByPosition with { EventStart = eventStart }));

    [Theory]
    [InlineData("", ",")]
    [InlineData("", "\t")]
    [InlineData("A title\n# a b c d e\n", "  ")]
    [InlineData("a;b;c;d;e\n", ";")]
    public void A_tables_columns_can_be_given_by_position(string above, string separator)
    {
        var rows = "7 211 1 0 0\n7 -211 2 0 0\n8 211 3 0 0\n8 -211 4 0 0\n".With(" ", separator);

        Assert.Equal(Two, new ReadResult(above + rows, new() { Columns = "event:1,pdg:2,px:3,py:4,pz:5" }).Listing);
    }

    [Fact]
    public void A_first_row_with_a_bad_momentum_is_no_title() =>
        Assert.StartsWith("Line 1: c3 is missing", ReadResult.Refusal("7,211,NaN,0,0\n7,211,1,0,0\n", new() { Columns = "event:1,pdg:2,px:3,py:4,pz:5" }));

    [Fact]
    public void Numbers_in_a_header_are_still_names() =>
        Assert.Equal("[211 1 2 3]", new ReadResult("0,1,2,3,4\n7,1,2,3,211\n", new() { Columns = "event:0,px:1,py:2,pz:3,pdg:4" }).Listing);
}
