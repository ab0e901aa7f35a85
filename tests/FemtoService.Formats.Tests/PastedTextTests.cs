using System.Text;

namespace FemtoService.Formats.Tests;

public class PastedTextTests
{
    [Theory]
    [InlineData("event/I:px/F:py:pz:charge/I\n1 1 0 0 1\n")]
    [InlineData("ev/I:px/D:py/D:pz/D:q/B\n1,1,0,0,1\n")]
    [InlineData("event/I,px/F,py/F,pz/F,charge/I\n1,1,0,0,1\n")]
    [InlineData("************\n* Row * event.eve * px * py * pz * charge.ch *\n****\n"
        + "Type <CR> to continue or q to quit ==> * 0 * 1 * 1 * 0 * 0 * 1 *\n************\n==> 1 selected entry\n")]
    public void ROOTs_headers_and_prompts_are_understood(string text) => Assert.Equal("[211 1 0 0]", new ReadResult(text).Listing);

    [Fact]
    public void Names_that_Scan_has_cut_keep_their_roles() => Assert.Equal("[-211 1 0 0]", new ReadResult(
        "************\n* Row * eventNumb * Track_px * Track_py * Track_pz * Track_cha * Track_sta *\n"
        + "* 0 * 5 * 1 * 0 * 0 * -1 * 1 *\n* 1 * 5 * 2 * 0 * 0 * -1 * 2 *\n").Listing);

    [Fact]
    public void A_flat_trees_row_number_is_no_event_number() =>
        Assert.Contains("has no event column", ReadResult.Refusal("************\n* Row * px * py * pz * q *\n* 0 * 1 * 0 * 0 * 1 *\n"));

    [Fact]
    public void An_event_number_holds_for_the_further_lines_of_a_displayed_entry() => Assert.Equal(
        "[211 1 0 0, 211 2 0 0] [211 3 0 0]",
        new ReadResult("+--+\n| Row | event | px | py | pz | q |\n| 0 | 5 | 1 | 0 | 0 | 1 |\n|   |   | 2 | 0 | 0 | 1 |\n| 1 | 6 | 3 | 0 | 0 | 1 |\n").Listing);

    [Fact]
    public void A_display_that_leaves_tracks_out_is_refused() =>
        Assert.StartsWith("Line 5: Display has left out tracks", ReadResult.Refusal(Sample.Text("events.display").With("-0.5 ", "...  ")));

    [Fact]
    public void Windows_1252_keeps_its_degree_sign()
    {
        var result = new ReadResult(Encoding.Latin1.GetBytes("event,pt,eta,phi (°),charge\n1,2,0,60,1\n"));

        Assert.Equal(1, result.Events[0][0].Momentum.Px, 1e-12);
    }
}
