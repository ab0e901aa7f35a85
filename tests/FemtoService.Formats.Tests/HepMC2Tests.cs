namespace FemtoService.Formats.Tests;

public class HepMC2Tests
{
    private static readonly string Clean = Sample.Text("events.hepmc2");

    [Theory]
    [InlineData("HepMC::IO_GenEvent-END_EVENT_LISTING\n", "", "no end marker")]
    [InlineData("77 88 1 1.0", "77 88 1 0.5", "weights vary")]
    [InlineData("U GEV MM\n", "", "without a units line")]
    public void A_doubt_gets_a_warning_and_changes_no_event(string from, string to, string warning)
    {
        var result = new ReadResult(Clean.With(from, to));

        Assert.Equal(Sample.Listing, result.Listing);
        Assert.Contains(warning, Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("P 3 2212 375 1000 0 1421 938.3 1 0 0 0 0\n", "", "announces 3 particles but has 2")]
    [InlineData("101 -2 2", "101 -2 3", "announces 3 vertices but has 2")]
    [InlineData(" 1 0 0 0 0\n", " 83 0 0 0 0\n",
        "No particle has status 1, which marks the final state. The 8 particles have status codes such as 2, 4, 21, 83.")]
    [InlineData("IO_GenEvent-END", "Asciiv3-START", "changes from HepMC2 to another version")]
    public void A_bad_file_is_refused_with_the_cause(string from, string to, string message) =>
        Assert.Contains(message, ReadResult.Refusal(Clean.With(from, to)));
}
