namespace FemtoService.Formats.Tests;

public class HepMC3Tests
{
    public const string Clean = Start + FirstEvent + SecondEvent + End;

    private const string Start = "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\nW nominal\n";
    private const string End = "HepMC::Asciiv3-END_EVENT_LISTING\n";

    private const string FirstEvent = """
        E 0 1 4
        U GEV MM
        W 1.0
        A 0 alphaQCD 0.3
        P 1 0 2212 0 0 6500 6500 0.938 4
        V -1 0 [1] @ 0 0 0.1 0
        P 2 -1 113 -0.3 0.7 6.3 6.4 0.77 2
        P 3 2 211 1.0e-01 2.0e-01 3.0e-01 0.4 0.1396 1
        P 4 2 -211 -0.4 0.5 6 6.04 0.1396 1

        """;

    private const string SecondEvent = "E 0 0 1 @ 0 0 5 0\nU MEV CM\nW 1.0\nP 1 0 211 700 800 -900 1400 139.6 1\n";

    [Fact]
    public void Final_state_particles_are_read_in_each_events_unit()
    {
        var result = new ReadResult(Clean);

        Assert.Equal((EventFormat.Hepmc3, CsvTests.Listing), (result.Format, result.Listing));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Without_an_end_marker_the_last_event_is_kept()
    {
        var result = new ReadResult(Start + FirstEvent + SecondEvent.TrimEnd());

        Assert.Equal(CsvTests.Listing, result.Listing);
        Assert.Contains("no end marker", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Concatenated_files_are_read_through() =>
        Assert.Equal($"{CsvTests.Listing} {CsvTests.Listing}", new ReadResult(Clean + "\n" + Clean.ReplaceLineEndings("\r\n")).Listing);

    [Fact]
    public void An_event_without_final_state_particles_is_kept() =>
        Assert.Equal("[] [211 0.7 0.8 -0.9]", new ReadResult(Start + "E 1 0 0\n" + SecondEvent + End).Listing);

    [Theory]
    [InlineData("W 1.0\nP 1 0 211", "W 2.5\nP 1 0 211", "weights vary")]
    [InlineData("U GEV MM\n", "", "without a units line")]
    public void A_doubt_gets_a_warning(string from, string to, string warning) =>
        Assert.Contains(warning, Assert.Single(new ReadResult(Clean.Replace(from, to, StringComparison.Ordinal)).Warnings));

    [Fact]
    public void The_unit_option_applies_only_where_the_file_declares_none()
    {
        var result = new ReadResult(
            Clean.Replace("U MEV CM\n", "", StringComparison.Ordinal), new() { MomentumUnit = MomentumUnit.MeV });

        Assert.Equal(CsvTests.Listing, result.Listing);
        Assert.Contains("file's unit was used", Assert.Single(result.Warnings));
    }

    [LongFact]
    public void A_file_cut_anywhere_inside_an_event_is_refused()
    {
        var whole = Start + SecondEvent + FirstEvent.TrimEnd();
        for (var length = (Start + SecondEvent).Length + 1; length < whole.Length; length++)
        {
            Assert.StartsWith("Line ", ReadResult.Refusal(whole[..length]));
        }
    }

    [Theory]
    [InlineData("E 0 1 4", "E 0 1 5", "Line 13: the event that starts at line 4 announces 5 particles but has 4.")]
    [InlineData("2.0e-01", "nan", "Line 11: py is 'nan'")]
    [InlineData("U GEV", "U TEV", "Line 5: the momentum unit is 'TEV'")]
    [InlineData("A 0 alphaQCD 0.3", "Segmentation fault", "Line 7: 'Segmentation fault' is not a HepMC3 record.")]
    [InlineData("W nominal", "P 1 0 211 1 0 0 1 0 1", "Line 3: this particle is outside any event")]
    [InlineData("6 1\n", "6 3\n", "No particle has status 1")]
    public void A_bad_file_is_refused_with_the_line_and_the_cause(string from, string to, string message) =>
        Assert.Contains(message, ReadResult.Refusal(Clean.Replace(from, to, StringComparison.Ordinal)));
}
