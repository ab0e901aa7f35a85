namespace FemtoService.Formats.Tests;

public class SmashBinaryTests
{
    public static MatrixTheoryData<int, bool> Versions => new([6, 7, 8, 9, 10], [false, true]);

    [Theory]
    [MemberData(nameof(Versions))]
    public void Each_version_gives_the_last_block_of_each_event_also_in_joined_files(int version, bool isExtended)
    {
        var file = new SmashWriter(version, isExtended).Sample().ToArray();

        var result = new ReadResult([.. file, .. file], new() { TrackColumns = isExtended ? "time_last_coll" : "t" });

        Assert.Equal(Sample.Times(2), result.Listing);
        Assert.Equal([2, 3, 4, 2, 3, 4], result.EventColumns["impactParameter"]);
        Assert.All(result.TrackColumns[isExtended ? "time_last_coll" : "t"], value => Assert.Equal(isExtended ? 86 : 100, value));
    }

    [Fact]
    public void Each_ensemble_is_an_event_and_one_without_a_block_is_empty()
    {
        static double[][] Pions(double px) => [[211, px, 0, 0], [-211, px, 1, 0]];
        var file = new SmashWriter(10).Particles(0, 0, Pions(1)).Particles(0, 1, Pions(2)).Particles(0, 0, Pions(3)).End(0, 0).End(0, 1).End(0, 2);

        Assert.Equal("[211 3 0 0, -211 3 1 0] [211 2 0 0, -211 2 1 0] []", new ReadResult(file.ToArray()).Listing);
    }

    [Fact]
    public void Other_outputs_are_refused_by_name_unless_they_have_the_final_state()
    {
        double[] pion = [211, 1, 0, 0];

        Assert.Equal("[211 1 0 0]", new ReadResult(new SmashWriter(10).Interaction().Particles(0, 0, pion).End(0, 0).ToArray()).Listing);
        Assert.Contains("Collisions output", ReadResult.Refusal(new SmashWriter(10).Interaction().End(0, 0).ToArray()));
        Assert.Contains("SMASH_IC", ReadResult.Refusal(new SmashWriter(10).Particles(0, 0, pion).Particles(0, 0, pion).End(0, 0).ToArray()));
        Assert.Contains("custom quantities", ReadResult.Refusal(new SmashWriter(10, variant: 2).ToArray()));
        Assert.Contains("format 11 is not read", ReadResult.Refusal(new SmashWriter(11).ToArray()));
    }
}
