using System.Text.RegularExpressions;

namespace FemtoService.Formats.Tests;

public partial class OscarTests
{
    private const string Short = "#!OSCAR2013Extended particle_lists pdg ncoll pz py px\n";

    private static readonly string Clean = Sample.Text("events.oscar2013");

    [Fact]
    public void The_header_gives_the_columns_and_their_units() =>
        Assert.Equal("[211 0.1 0.2 0.3]", new ReadResult(Short + "# Units: none none MeV MeV MeV\n# event 0 out 1\n211 5 300 200 100\n# event 0 end\n")
            .Listing);

    [Theory]
    [InlineData("# event 0 ensemble 0 end 0", "# event 0 ensemble 1 end 0")]
    [InlineData("# event 0 end 0", "# event 0 end 0")]
    public void Each_ensemble_is_an_event_though_their_blocks_alternate(string firstEnd, string secondEnd)
    {
        static string Block(int ensemble, int px) => $"# event 0 ensemble {ensemble} out 1\n211 0 0 0 {px}\n";
        var oneEvent = $"{Block(0, 1)}{Block(1, 2)}{Block(0, 3)}{firstEnd}\n{Block(1, 4)}{secondEnd}\n";

        Assert.Equal("[211 3 0 0] [211 4 0 0] [211 3 0 0] [211 4 0 0]", new ReadResult(Short + oneEvent + oneEvent).Listing);
    }

    [Fact]
    public void Event_numbers_that_are_never_set_merge_nothing() => Assert.Equal(Sample.Listing, new ReadResult(Number().Replace(Clean, "event 0")).Listing);

    [Fact]
    public void End_lines_alone_separate_events() =>
        Assert.Equal("[211 1 0 0] [] [211 2 0 0]", new ReadResult(Short + "211 0 0 0 1\n# event 0 end\n# event 1 end\n211 0 0 0 2\n# event 2 end\n").Listing);

    [Theory]
    [InlineData("# event 2 end 0 impact   1.000 scattering_projectile_target yes\n", "", "1 event has no end line")]
    [InlineData("# event 0 out 2", "# event 0 out 7", "1 event has a different number of particles than the file announces")]
    public void A_doubt_gets_a_warning_and_changes_no_event(string from, string to, string warning)
    {
        var result = new ReadResult(Clean.With(from, to));

        Assert.Equal(Sample.Listing, result.Listing);
        Assert.StartsWith(warning, Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_history_is_read_only_if_it_has_the_final_particles()
    {
        const string History = "#!OSCAR2013 full_event_history px py pz pdg\n# interaction in 1 out 1\n1 0 0 113\n1 0 0 211\n";

        Assert.Equal("[211 2 0 0]", new ReadResult(History + "# event 0 out 1\n2 0 0 211\n# event 0 end 0\n").Listing);
        Assert.Contains("Upload the model's particle_lists", ReadResult.Refusal(History + "# event 0 end 0\n"));
    }

    [Theory]
    [InlineData("events.oscar2013", " pdg ", " id ", "Line 1: the header must name the column pdg once")]
    [InlineData("events.oscar2013", "0.25 0.5 211", "0.25 211", "Line 9: the particle has 11 fields, but the header has 12")]
    [InlineData("events.oscar2013", "0 out 1", "0 out 3", "Line 8: the block that starts at line 6 announces 3 particles but has 1")]
    [InlineData("events.oscar1997", "final_id_p_x", "full_event_history", "final_id_p_x and the model's name, has 'full_event_history'")]
    [InlineData("events.oscar1997", "2     2.000", "3     2.000", "Line 7: the event that starts at line 4 announces 3 particles but has 2")]
    [InlineData("events.oscar1997", "2     2.000", "1     2.000", "Line 6: this particle is outside any event")]
    public void A_bad_file_is_refused_with_the_line_and_the_cause(string name, string from, string to, string message) =>
        Assert.Contains(message, ReadResult.Refusal(Sample.Text(name).With(from, to)));

    [Fact]
    public void Of_the_time_steps_in_a_1997_file_the_last_is_read()
    {
        static string Step(int number, int step) => $"{number} 1 0.0 0.0 2 {step}\n1 211 {10 * number + step} 0 0 1 0.14 0 0 0 0\n";

        Assert.Equal("[211 12 0 0] [211 22 0 0]", new ReadResult("OSC1997A\nfinal_id_p_x\nToy\n" + Step(1, 1) + Step(1, 2) + Step(2, 1) + Step(2, 2)).Listing);
    }

    [Theory]
    [InlineData("ampt_first_line.oscar", 1)]
    [InlineData("smash_ascii_custom.dat", 3)]
    public void Other_spellings_of_the_first_line_are_read(string name, int events) =>
        Assert.Equal((events, events, events), new ReadResult(Doubts.File(name)).Pions());

    [GeneratedRegex(@"event \d")]
    private static partial Regex Number();
}
