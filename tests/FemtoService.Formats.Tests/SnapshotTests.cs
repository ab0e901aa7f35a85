namespace FemtoService.Formats.Tests;

/// <summary>Time steps, collisions, initial states and oversampled lists, none of which is an event.</summary>
public class SnapshotTests
{
    [Fact]
    public void Of_the_time_steps_in_a_SMASH_tree_the_last_of_each_ensemble_is_the_event()
    {
        // SMASH counts the steps of all ensembles together, and gives their final states one number.
        var result = new ReadResult(Smash((0, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, 2), (0, 0, 3), (0, 1, 3), (1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)));

        Assert.Equal([5, 6, 9, 10], Entries(result));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Steps_that_start_over_under_one_number_are_another_event()
    {
        var result = new ReadResult(Smash((0, 0, 0), (0, 0, 1), (0, 0, 0), (0, 0, 1), (0, 0, 1)));

        Assert.Equal([2, 4, 5], Entries(result));
        result.WarnsOnly("2 events repeat the event number");
    }

    [Fact]
    public void A_final_state_that_overflows_an_entry_is_one_event()
    {
        static string Line(int step, int first, int particles) =>
            $$"""{"ev": 0, "tcounter": {{step}}, "tracks": [{{string.Join(',', Enumerable.Range(first, particles).Select(Track))}}]}""" + "\n";
        static string Track(int px) => $$"""{"px": 1, "py": {{px}}e-4, "pz": 0, "pdg": 211}""";

        var result = new ReadResult(Line(0, 1, 10_000) + Line(0, 10_001, 5) + Line(1, 1, 10_000) + Line(1, 10_001, 7));

        Assert.Equal(10_007, Assert.Single(result.Events).Length);
    }

    [Fact]
    public void Time_steps_in_a_table_are_refused_and_its_ensembles_are_events()
    {
        const string Header = "ev,ens,tcounter,px,py,pz,pdgcode\n";

        Assert.Contains("'tcounter' changes within an event", ReadResult.Refusal(Header + "0,0,0,1,0,0,211\n0,0,1,2,0,0,211"));
        Assert.Equal("[211 1 0 0] [211 2 0 0]", new ReadResult(Header + "0,0,3,1,0,0,211\n0,1,3,2,0,0,211").Listing);
    }

    [Theory]
    [InlineData(new[] { 7.0, 7, 8 }, new[] { 1.0, 1, 1 }, true)]
    [InlineData(new[] { 7.0, 8, 7 }, new[] { 1.0, 1, 1 }, true)]
    [InlineData(new[] { 7.0, 8, 7 }, new[] { 1.0, 1, 2 }, false)]
    [InlineData(new[] { 9.0, 3e7, 7 }, new[] { 1.0, 1, 1 }, false)]
    public void Entries_with_one_number_get_a_warning(double[] events, double[] runs, bool warns)
    {
        byte[][] files =
        [
            RootWriter.Of([.. Branch.CountedArrays("Trk"), Branch.Single("event", 'F', events), Branch.Single("run", 'I', runs)]),
            ParquetWriter.Write(
                [.. Sample.Columns.Select(c => (c.Name, ParquetWriter.Lists(c.Events))), ("event", ParquetWriter.Doubles(events)), ("run", ParquetWriter.Doubles(runs))]),
        ];

        Assert.All(files.Select(file => new ReadResult(file)), result =>
        {
            Assert.Equal(Sample.Listing, result.Listing);
            Assert.Equal(warns ? ["1 event repeats"] : [], result.Warnings.Select(warning => warning[..15]));
        });
    }

    [Fact]
    public void A_generators_number_that_stands_still_among_others_gets_a_warning()
    {
        static string Oscar(int number, int index) => $"{number} 1 0.0 0.0\n1 211 {index + 1} 0 0 1 0.14 0 0 0 0\n";
        static ReadResult Read(params int[] numbers) => new("OSC1997A\nfinal_id_p_x\nToy\n" + string.Concat(numbers.Select(Oscar)));

        Read(1, 1, 2, 2).WarnsOnly("2 events repeat");
        Assert.Empty(Read(1, 2, 1, 2).Warnings);
        Assert.Empty(Read(0, 0, 0).Warnings);
    }

    [Fact]
    public void Collisions_and_initial_states_are_refused_by_name()
    {
        Branch Each(string name, double value) => Branch.Single(name, 'I', [value, value, value]);
        var oneParticle = string.Concat(Enumerable.Repeat("""{"ev": 0, "tcounter": 0, "px": [1], "py": [0], "pz": [0], "pdgcode": [211]}""" + "\n", 2));

        Assert.Contains("SMASH's Collisions output", ReadResult.Refusal(RootWriter.Of([.. Branch.CountedArrays("Trk"), Each("nin", 1), Each("nout", 1)])));
        Assert.Contains("SMASH_IC", ReadResult.Refusal(oneParticle));
        Assert.Contains("SMASH's initial conditions", ReadResult.Refusal(Doubts.File("SMASH_IC.oscar")));
        Assert.Contains("SMASH's initial conditions", ReadResult.Refusal(Doubts.File("SMASH_IC.oscar").With("OSCAR2013Extended", "ASCII")));
        Assert.Contains("SMASH's initial conditions", ReadResult.Refusal("# SMASH-3.1 initial conditions: hypersurface of constant proper time\n"));
        Assert.Contains("UrQMD's file 15", ReadResult.Refusal(Doubts.File("urqmd.f15")));
    }

    [Fact]
    public void Oversampled_events_get_a_warning()
    {
        static ReadResult Indexed(params int[] indexes) => new(
            $"OSC1997A\nfinal_id_p_x\nToy\n1 {indexes.Length} 0 0\n" + string.Concat(indexes.Select((index, at) => $"{index} 211 {at + 1} 0 0 1 0.14 0 0 0 0\n")));

        new ReadResult(Doubts.File("oversampled.oscar")).WarnsOnly("3 events seem oversampled");
        new ReadResult(RootWriter.Of([.. Branch.CountedArrays("Trk"), Branch.Single("test_p", 'I', [5, 5, 5])])).WarnsOnly("oversampled");
        Indexed(1, 2, 1, 2).WarnsOnly("1 event seems oversampled");
        Assert.Empty(Indexed(0, 0, 0, 0).Warnings);
    }

    /// <summary>Each entry has two pions, whose px is its place in the tree, counted from 1.</summary>
    private static byte[] Smash(params (int Event, int Ensemble, int Step)[] entries)
    {
        var count = Branch.Single("npart", 'I', entries.Select(_ => 2.0));
        Branch Tracks(string name, char type, Func<int, double[]> values) =>
            Branch.Array(name, type, [.. entries.Select((_, index) => values(index + 1))], count.Leaves[0]);

        return RootWriter.Of(
            Branch.Single("ev", 'I', entries.Select(entry => (double)entry.Event)),
            Branch.Single("ens", 'I', entries.Select(entry => (double)entry.Ensemble)),
            Branch.Single("tcounter", 'I', entries.Select(entry => (double)entry.Step)),
            count,
            Tracks("pdgcode", 'I', _ => [211, -211]),
            Tracks("px", 'D', place => [place, place]),
            Tracks("py", 'D', _ => [1, 2]),
            Tracks("pz", 'D', _ => [0, 0]));
    }

    private static IEnumerable<double> Entries(ReadResult result) => result.Events.Select(tracks => tracks[0].Momentum.Px);
}
