namespace FemtoService.Formats.Tests;

/// <summary>The trees of experiments and models, and their particle codes.</summary>
public class DialectTests
{
    private static readonly double[][] Zeros = [[0, 0, 0]];

    private static readonly byte[] PicoDst = RootWriter.Of(
        Branch.Split("Event", 3, ("mPrimaryVertexX", 'F', [[1]]), ("mPrimaryVertexY", 'F', [[1]]), ("mPrimaryVertexZ", 'F', [[7]]), ("mGRefMult", 'I', [[9]])),
        Branch.Split(
            "Track", 3, ("mPMomentumX", 'F', [[1, 0, 2]]), ("mPMomentumY", 'F', Zeros), ("mPMomentumZ", 'F', Zeros),
            ("mGMomentumX", 'F', [[3, 4, 5]]), ("mGMomentumY", 'F', Zeros), ("mGMomentumZ", 'F', Zeros),
            ("mOriginX", 'F', [[4, 0, 1]]), ("mOriginY", 'F', [[5, 0, 1]]), ("mOriginZ", 'F', [[7, 0, 9]]),
            ("mNHitsFit", 'I', [[-20, 15, 30]]), ("mNSigmaPion", 'I', [[-1500, 0, 250]]), ("mStatus", 'I', Zeros)),
        Branch.Split("McTrack", 3, ("mPx", 'F', [[6]]), ("mPy", 'F', [[0]]), ("mPz", 'F', [[0]]), ("mCharge", 'I', [[-1]]), ("mGePid", 'I', [[12]])));

    [Fact]
    public void A_picoDst_gives_its_primary_tracks_with_what_an_analysis_cuts_on()
    {
        var result = new ReadResult(PicoDst, new() { TrackColumns = "dca,nHitsFit,nSigmaPion", EventColumns = "Event.mGRefMult" });

        Assert.Equal(("[-211 1 0 0, 211 2 0 0]", 7, 9), (result.Listing, result.VertexZ[0], result.EventColumns["Event.mGRefMult"][0]));
        Assert.Equal([[5, 2], [20, 30], [-1.5, 0.25]], result.TrackColumns.Values);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void The_options_choose_its_global_or_simulated_tracks_instead()
    {
        Assert.Equal(
            "[-211 3 0 0, 211 4 0 0, 211 5 0 0]", new ReadResult(PicoDst, new() { Columns = "px:mGMomentumX,py:mGMomentumY,pz:mGMomentumZ" }).Listing);
        Assert.Equal(
            "[-321 6 0 0]", new ReadResult(PicoDst, new() { Collection = "McTrack", Columns = "pdg:mGePid", ParticleCodes = ParticleCodes.Geant3 }).Listing);
    }

    [Theory]
    [InlineData(0, "[211 3 0 0, -211 4 0 0] [211 5 0 0]", 0)]
    [InlineData(1, "[-211 4 0 0] []", 1)]
    public void UniGen_gives_its_last_step_and_every_particle_unless_it_sets_a_status(int status, string listing, int warnings)
    {
        double[][] zeros = [[0, 0], [0, 0], [0]];
        var file = RootWriter.Of(
            Branch.Single("fEventNr", 'I', [1, 1, 2]), Branch.Single("fStepNr", 'I', [0, 1, 0]), Branch.Single("fB", 'F', [2, 2, 6]),
            Branch.Split(
                "fParticles", 3, ("fPdg", 'I', [[211, 211], [211, -211], [211]]), ("fStatus", 'I', [[0, status], [0, status], [0]]),
                ("fPx", 'F', [[1, 2], [3, 4], [5]]), ("fPy", 'F', zeros), ("fPz", 'F', zeros)));

        var result = new ReadResult(file);

        Assert.Equal((listing, warnings), (result.Listing, result.Warnings.Count));
        Assert.Equal([2, 6], result.EventColumns["impactParameter"]);
        Assert.Equal(3, new ReadResult(file, new() { Columns = "step:" }).Events.Count);
    }

    [Fact]
    public void EPOSs_tree_has_its_own_codes_and_status_0_for_final()
    {
        var count = Branch.Single("np", 'I', [3]);
        Branch Array(string name, char type, double[][] events) => Branch.Array(name, type, events, count.Leaves[0]);
        var file = RootWriter.Of(
            count, Branch.Single("bim", 'F', [3]), Array("id", 'I', [[-120, 121, 130]]), Array("ist", 'I', [[0, 1, 0]]),
            Array("px", 'F', [[1, 2, 3]]), Array("py", 'F', Zeros), Array("pz", 'F', Zeros));

        var result = new ReadResult(file);

        Assert.Equal(("[-211 1 0 0, 321 3 0 0]", 3, 0), (result.Listing, result.EventColumns["impactParameter"][0], result.Warnings.Count));
        Assert.Equal([213], new ReadResult(file, new() { Status = "1" }).Ids());
        Assert.Equal([-120, 130], new ReadResult(file, new() { ParticleCodes = ParticleCodes.Pdg }).Ids());
    }

    [Theory]
    [InlineData("epos", "120 -130 20 -20 1120 -1220 2130 2230 12 -240 17 1000020030", "211 -321 310 130 2212 -2112 3122 3112 11 411 1000010020 1000020030")]
    [InlineData("geant3", "1 2 6 8 9 10 12 14 15 18 21 27 32 45 49", "22 -11 13 211 -211 130 -321 2212 -2212 3122 3112 -3222 -3334 1000010020 1000020030")]
    public void Other_codes_become_PDG_ids(string codes, string given, string expected)
    {
        var table = "event,px,py,pz,pdg\n" + string.Concat(given.Split(' ').Select((code, row) => $"{row},1,0,0,{code}\n"));

        var result = new ReadResult(table, new() { ParticleCodes = Enum.Parse<ParticleCodes>(codes, ignoreCase: true) });

        Assert.Equal((expected, 0), (string.Join(' ', result.Ids()), result.Warnings.Count));
    }

    [Fact]
    public void A_code_that_the_table_lacks_gets_a_warning() =>
        new ReadResult(Sample.Bytes("events.csv"), new() { ParticleCodes = ParticleCodes.Geant3 }).WarnsOnly("4 tracks have a code such as 211");
}
