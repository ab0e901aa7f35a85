namespace FemtoService.Formats.Tests;

public class AliceTests
{
    private const string Listing = "[211 1 0 0, -211 2 0 0] [211 3 0 0] [211 11 0 0, -211 12 0 0] [211 13 0 0]";

    [Fact]
    public void All_folders_make_one_dataset_of_the_collisions_that_have_tracks()
    {
        var result = new ReadResult(File(), new() { TrackColumns = "fTPCSignal", EventColumns = "fCentFT0C,fRunNumber" });

        Assert.Equal(Listing, result.Listing);
        Assert.Equal([0.5, 2.5, 10.5, 12.5], result.VertexZ);
        Assert.Equal([30, 50, 40, 60], result.EventColumns["fCentFT0C"]);
        Assert.Equal([7, 7, 7, 7], result.EventColumns["fRunNumber"]);
        Assert.Equal([51, 52, 54, 61, 62, 64], result.TrackColumns["fTPCSignal"]);
        result.WarnsOnly("2 rows have an event number such as −1");
    }

    [Fact]
    public void One_folder_alone_is_never_read_in_silence()
    {
        var result = new ReadResult(File(), new() { Tree = "DF_2/O2track" });

        Assert.Equal(2, result.Events.Count);
        Assert.Contains("1 other folder was not read. To read all, pass tree=O2track.", result.Warnings);
    }

    [Fact]
    public void The_index_gives_the_event_wherever_a_track_stands() => Assert.Equal(
        "[211 1 0 0, 211 3 0 0] [-211 2 0 0, 211 9 0 0] [211 11 0 0, 211 13 0 0] [-211 12 0 0, 211 19 0 0]", new ReadResult(File([0, 2, 2, 0])).Listing);

    [Fact]
    public void An_index_beyond_its_table_is_refused() => Assert.StartsWith(
        "Folder 'DF_1', entry 3: 'fIndexCollisions' is 3, but the folder has 3 rows of 'O2collision'.", ReadResult.Refusal(File([0, 0, 1, 3])));

    [Fact]
    public void A_table_that_extends_the_tracks_must_do_so_in_every_folder()
    {
        var file = Folders().Tree("DF_2/O2trackextra_002", [Branch.Single("fTPCSignal", 'F', [1])]).ToArray();

        Assert.Equal(Listing, new ReadResult(file).Listing);
        Assert.Contains("has 1 rows where 4 are needed", ReadResult.Refusal(file, new() { TrackColumns = "fTPCSignal" }));
    }

    [Fact]
    public void The_barrels_parameters_give_the_momentum_and_the_charge()
    {
        var file = new RootWriter().Tree("DF_1/O2track_iu", [
            Branch.Single("fIndexCollisions", 'I', [0, 0, 0]), Branch.Single("fTrackType", 'S', [0, 0, 255]), Branch.Single("fY", 'F', [9, 9, 9]),
            Branch.Single("fAlpha", 'D', [0, Math.PI / 2, 0]), Branch.Single("fSnp", 'D', [0.6, -0.6, 0]),
            Branch.Single("fTgl", 'F', [0.5, -2, 0]), Branch.Single("fSigned1Pt", 'F', [0.5, -4, double.NaN]),
        ]).ToArray();

        var result = new ReadResult(file, new() { Tree = "O2track" });

        Assert.Equal("[211 1.6 1.2 1, -211 0.15 0.2 -0.5]", result.Listing);
        Assert.Collection(
            result.Warnings, text => Assert.Contains("lacks the table that 'fIndexCollisions'", text), text => Assert.Contains("innermost point", text));
    }

    [Fact]
    public void Simulated_particles_are_another_table_of_which_the_physical_primaries_are_read()
    {
        var file = Folders()
            .Tree("DF_1/O2mccollision_001", [
                Branch.Single("fPosZ", 'F', [4]), Branch.Single("fWeight", 'F', [0.5]), Branch.Single("fImpactParameter", 'F', [3]),
            ])
            .Tree("DF_1/O2mcparticle_001", [
                Branch.Single("fIndexMcCollisions", 'I', [0, 0]), Branch.Single("fPdgCode", 'I', [113, 321]), Branch.Single("fStatusCode", 'I', [9, 9]),
                Branch.Single("fFlags", 'B', [1, 6]), Branch.Single("fWeight", 'F', [1, 1]), Branch.Single("fVz", 'F', [8, 8]),
                Branch.Single("fPx", 'F', [1, 2]), Branch.Single("fPy", 'F', [0, 0]), Branch.Single("fPz", 'F', [0, 0]),
            ]).ToArray();

        var result = new ReadResult(file, new() { Tree = "O2mcparticle" });

        Assert.EndsWith("options: tree=O2track, tree=O2mcparticle.", ReadResult.Refusal(file));
        Assert.Equal("[321 2 0 0]", result.Listing);
        Assert.Equal([4, 0.5, 3], [result.VertexZ[0], result.EventColumns["weight"][0], result.EventColumns["impactParameter"][0]]);
        Assert.Empty(result.Warnings);
    }

    internal static byte[] File(double[]? indexes = null) => Folders(indexes).ToArray();

    private static RootWriter Folders(double[]? indexes = null)
    {
        var writer = new RootWriter();
        foreach (var (folder, shift) in new[] { ("DF_1", 0), ("DF_2", 10) })
        {
            Branch Shifted(string name, params double[] values) => Branch.Single(name, 'F', values.Select(value => value + shift));
            writer.Tree($"{folder}/O2collision_001", [Shifted("fPosZ", 0.5, 1.5, 2.5), Shifted("fPt", 9, 9, 9), Branch.Single("fRunNumber", 'I', [7, 7, 7])])
                .Tree($"{folder}/O2centft0c", [Shifted("fCentFT0C", 30, 40, 50)])
                .Tree($"{folder}/O2trackextra_002", [Shifted("fTPCSignal", 51, 52, 53, 54), Branch.Single("fStatus", 'I', [0, 0, 0, 0])])
                .Tree($"{folder}/O2track", [
                    Branch.Single("fIndexCollisions", 'I', indexes ?? [0, 0, -1, 2]), Shifted("fPt", 1, 2, 9, 3), Branch.Single("fSign", 'B', [1, -1, 1, 1]),
                    Branch.Single("fEta", 'F', [0, 0, 0, 0]), Branch.Single("fPhi", 'F', [0, 0, 0, 0]),
                ]);
        }

        return writer;
    }
}
