namespace FemtoService.Formats.Tests;

/// <summary>Parents, beams and spectators, and the status codes and flags that tell them from final particles.</summary>
public class FinalStateTests
{
    private const string Statuses = "event,px,py,pz,pdg,status\n1,1,0,0,211,0\n1,2,0,0,211,1\n1,3,0,0,211,83\n1,4,0,0,211,91\n";

    [Theory]
    [InlineData("0", new[] { 1.0 })]
    [InlineData("1", new[] { 2.0 })]
    [InlineData("1, 83", new[] { 2.0, 3 })]
    [InlineData("positive", new[] { 2.0, 3, 4 })]
    [InlineData("ANY", new[] { 1.0, 2, 3, 4 })]
    public void The_status_option_names_the_final_codes(string status, double[] kept)
    {
        var result = new ReadResult(Statuses, new() { Status = status });

        Assert.Equal(kept, result.Events[0].Select(track => track.Momentum.Px));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_status_option_that_takes_nothing_or_takes_parents_says_so()
    {
        Assert.Contains("No particle has status 5 or 6", ReadResult.Refusal(Statuses, new() { Status = "5,6" }));
        new ReadResult(Statuses + "1,5,0,0,111,2", new() { Status = "positive" }).WarnsOnly("1 particle was kept though");
        new ReadResult(Statuses + "1,5,0,0,111,-83", new() { Status = "any" }).WarnsOnly("1 particle was kept though");
    }

    [Theory]
    [InlineData("events.csv")]
    [InlineData("events.oscar2013")]
    [InlineData("events.f14")]
    public void The_status_option_is_not_ignored_in_silence(string name) =>
        new ReadResult(Sample.Bytes(name), new() { Status = "0" }).WarnsOnly("the option 'status' was not used");

    [Theory]
    [InlineData("Trk_decayed", 1, 0)]
    [InlineData("Trk_final", 0, 1)]
    public void A_flag_leaves_the_parents_out(string name, double parent, double final)
    {
        var branches = Branch.CountedArrays("Trk");
        var file = RootWriter.Of([.. branches, Branch.Array(name, 'I', [[final, parent], [], [parent, final]], branches[0].Leaves[0])]);

        var result = new ReadResult(file);

        Assert.Equal([211, 2212], result.Ids());
        result.WarnsOnly($"2 particles are not final by the column '{name}'");
        Assert.Equal(Sample.Listing, new ReadResult(file, new() { Columns = $"{name[4..]}:" }).Listing);
        Assert.Empty(new ReadResult(file, new() { Columns = $"{name[4..]}:{name}" }).Warnings);
    }

    [Fact]
    public void A_flag_can_be_a_word() =>
        Assert.Equal([211], new ReadResult("event,px,py,pz,pdg,isFinal\n1,1,0,0,113,False\n1,2,0,0,211,True").Ids());

    [Fact]
    public void Resonances_in_a_table_without_any_mark_get_a_warning() =>
        new ReadResult("event,px,py,pz,pdg\n1,1,0,0,113\n1,2,0,0,211").WarnsOnly("may list decayed parents");

    [Fact]
    public void A_particle_that_enters_a_vertex_is_not_final_whatever_its_status()
    {
        var listed = new ReadResult(Doubts.File("smash_list_modus.hepmc"));
        var asParent = new ReadResult(HepMC3Tests.Clean.With("0.77 2", "0.77 1"));
        var withEndVertex = new ReadResult(Sample.Text("events.hepmc2").With("0.77 2", "0.77 1"));

        Assert.Equal((6, (2, 4, 2)), (listed.Ids().Length, listed.Pions()));
        listed.WarnsOnly("4 particles have a final status but enter a vertex");
        Assert.Equal((CsvTests.Listing, Sample.Listing), (asParent.Listing, withEndVertex.Listing));
        Assert.Equal(Sample.Listing, new ReadResult(Sample.Text("events.hepmc2"), new() { Status = "positive" }).Listing);
    }

    [Fact]
    public void Hadrons_that_a_status_drops_though_they_never_decay_get_a_warning()
    {
        var file = Doubts.File("status_mixed.hepmc");

        var positive = new ReadResult(file, new() { Status = "positive" });

        new ReadResult(file).WarnsOnly("pass status=1,83,84,91 or status=positive");
        Assert.Equal((3, 6, 3), positive.Pions());
        Assert.Empty(positive.Warnings);
        Assert.Empty(new ReadResult(HepMC3Tests.Clean.With("0.77 2", "0.77 83")).Warnings);
    }

    [Fact]
    public void Spectators_are_called_that_and_are_no_duplicates()
    {
        new ReadResult(Doubts.File("spectators.oscar")).WarnsOnly("120 tracks are spectators");
        new ReadResult("event,px,py,pz,pdg\n1,0,0,0,2212\n1,0,0,0,2212\n2,0,0,0,2212\n2,0,0,0,2212").WarnsOnly("acceptance: {pt: {min: 0.001}}");
    }
}
