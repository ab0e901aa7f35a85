using System.Text.Json.Nodes;

namespace FemtoService.Tests.Datasets;

/// <summary>Real files from a folder named shared beside the repository, which does not hold them itself.</summary>
public class PublicDataTests(SharedService service)
{
    [Theory]
    [InlineData("csv/cms_ispy_tracks.csv", 908, 36700, 35171)]
    [InlineData("hepmc3/sk_example_PU.hepmc.zst", 100, 4025, 3946)]
    [InlineData("hepmc3/eposlhc_large.dat", 1, 250, 257)]
    [InlineData("hepmc3/event-novtx.hepmc3", 3, 0, 0)]
    [InlineData("hepmc2/hepmc.data", 5, 219, 210)]
    [InlineData("hepmc2/inputConvert1.hepmc", 6, 469, 469)]
    [InlineData("oscar/box_list0", 4, 160, 166)]
    [InlineData("oscar/particle_lists_extended.oscar", 5, 0, 0)]
    [InlineData("oscar/particle_lists_format2025.oscar", 5, 0, 0)]
    [InlineData("oscar/OSCAR.DAT", 2, 58, 62)]
    [InlineData("urqmd/urqmd.ftn14", 5, 1730, 1873)]
    [InlineData("urqmd/particle_list.dat", 2, 213, 226)]
    [InlineData("ampt/ampt_1.dat", 1, 581, 628)]
    [InlineData("jetscape/test_jetscape.dat", 5, 32, 33)]
    [InlineData("toolkit/particle_samples.gz", 2, 1254, 0)]
    [InlineData("ao2d/AO2D.root", 225, 293, 258)]
    [InlineData("root/tutorial1_urqmd_TGeant4.mc.root", 2, 783, 912)]
    [InlineData("rntuple/Run2012BC_DoubleMuParked_Muons_1000evts_rntuple_v1-0-0-0.root", 1000, 1223, 1149)]
    [InlineData("parquet/nano_dy.parquet", 40, 20, 17, "GenPart")]
    [InlineData("parquet/nano_dy.extensionarray.parquet", 40, 20, 17, "GenPart")]
    [InlineData("root/uproot-HZZ-zlib.root", 2421, 1888, 1937, "Muon")]
    [InlineData("root/uproot-HZZ-lz4.root", 2421, 1888, 1937, "Muon")]
    [InlineData("root/uproot-HZZ-zstd.root", 2421, 1888, 1937, "Muon")]
    [InlineData("root/uproot-HZZ-lzma.root", 2421, 1888, 1937, "Muon")]
    [InlineData("root/pfnano.root", 10, 4054, 3973, "PFCands")]
    [InlineData("root/uproot-issue513.root", 10, 1110, 1096, "Particle")]
    [InlineData("root/uproot-issue-123a.root", 100, 0, 0, "HardScatterParticlesAuxDyn")]
    public async Task A_public_file_gives_its_known_counts(string file, long events, long positive, long negative, string? collection = null)
    {
        var dataset = await service.Api.ImportAsync(Read(file), status: collection is null ? "succeeded" : "failed");
        if (collection is not null)
        {
            Assert.Matches($"collection={collection}[,.]", dataset.Text("error"));
            dataset = await service.Api.FinishAsync(await service.Api.PostAsync($"datasets/{dataset.Id()}/import?collection={collection}"));
        }

        long Tracks(int pdg) => dataset.List("species").Where(s => s.Whole("pdg") == pdg).Sum(s => s.Whole("tracks"));
        Assert.Equal((events, positive, negative), (dataset.Whole("events"), Tracks(211), Tracks(-211)));
    }

    [Theory]
    [InlineData("csv/cms_ispy_tracks.csv", true)]
    [InlineData("hepmc3/sk_example_PU.hepmc.zst", false)]
    public async Task A_public_file_goes_from_upload_to_cumulants_with_default_settings(string file, bool hasSplitTracks)
    {
        var dataset = await service.Api.ImportAsync(Read(file));

        var analysis = await service.Api.AnalyzeAsync(dataset.Id());

        Assert.Equal(dataset.Whole("events"), analysis.Whole("eventsAnalyzed") + analysis.Whole("eventsLeftOut"));
        Assert.Equal(hasSplitTracks, analysis.Warnings().Contains("split or duplicate tracks", StringComparison.Ordinal));
        await Assert.AllAsync(["pairs", "triplets"], async observable =>
        {
            var answer = await service.Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/{observable}");
            Assert.InRange((double)answer.List("normalizedError")[^1], double.Epsilon, 1);
        });
    }

    [Fact]
    public async Task Vectors_give_every_particle_when_their_status_is_ignored()
    {
        var dataset = await service.Api.ImportAsync(Read("root/uproot-issue-123a.root"), "?collection=HardScatterParticlesAuxDyn&columns=status:");

        Assert.Equal(711, dataset.Whole("tracks"));
        Assert.Contains("momentumUnit=MeV", dataset.Warnings());
    }

    [Fact]
    public async Task RVec_branches_give_the_events_of_their_tree() =>
        Assert.Equal(151, (await service.Api.ImportAsync(Read("root/uproot-issue-589.root"), "?collection=MC")).Whole("events"));

    [Theory]
    [InlineData("parquet/zero-record-batches.parquet", "holds no events")]
    [InlineData("lhe/pylhe-testfile-sherpa-3.0.1-eejjj.lhe", "Les Houches file, which holds partons")]
    public async Task A_file_without_hadrons_is_refused(string file, string reason) =>
        Assert.Contains(reason, (await service.Api.ImportAsync(Read(file), status: "failed")).Text("error"));

    [Theory]
    [InlineData("smash_time_steps.root", "", 40, 400)]
    [InlineData("therminator_decayed.root", "", 40, 560)]
    [InlineData("hydjet_final_flag.root", "", 40, 240)]
    [InlineData("status_mixed.hepmc", "?status=positive", 3, 12)]
    [InlineData("uproot3_written.root", "", 2, 16)]
    [InlineData("pythia_native_status.root", "?status=positive", 40, 160)]
    [InlineData("mcdst_status0.root", "", 40, 240)]
    [InlineData("epos_teposevent.root", "", 40, 240)]
    [InlineData("o2_two_dataframes.root", "", 40, 240)]
    [InlineData("picodst_like.root", "", 40, 240)]
    [InlineData("noheader.csv", "?columns=event:1,px:2,py:3,pz:4,charge:5", 40, 655)]
    [InlineData("ttree_scan.txt", "", 40, 655)]
    [InlineData("rdf_display.txt", "", 40, 655)]
    [InlineData("root_readfile.txt", "", 40, 655)]
    [InlineData("cp1252_phi_degsign.csv", "", 40, 655)]
    [InlineData("json_nan_unused.jsonl", "", 40, 655)]
    [InlineData("pandas_records.json", "", 40, 655)]
    [InlineData("nan_px.csv", "?badTracks=skip", 40, 655)]
    public async Task A_models_file_gives_only_its_final_state(string file, string query, long events, long tracks)
    {
        var dataset = await service.Api.ImportAsync(Read(file, "faults"), query);

        Assert.Equal((events, tracks), (dataset.Whole("events"), dataset.Whole("tracks")));
    }

    [Fact]
    public async Task SMASHs_collision_history_is_refused_by_name() =>
        Assert.Contains("collision", (await service.Api.ImportAsync(Read("smash_Collisions.root", "faults"), status: "failed")).Text("error"));

    [Fact]
    public async Task Five_AMPT_events_give_their_golden_result_and_a_radius()
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath("ampt.json")))!;
        var dataset = await service.Api.ImportAsync([.. Enumerable.Range(1, 5).SelectMany(number => Read($"ampt/ampt_{number}.dat"))]);

        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), golden["spec"]!.ToJsonString());

        var (route, expected) = Assert.Single(golden["expected"]!.AsObject());
        var actual = await service.Api.ReadAsync($"analyses/{analysis.Id()}/{route}");
        Assert.Equal(expected!.Numbers("siblingCounts"), actual.Numbers("siblingCounts"));
        Assert.Equal(expected!.Numbers("normalized"), actual.Numbers("normalized"), (a, b) => Math.Abs(a - b) <= 1e-5);
        Assert.Contains("only 5 events", analysis.Warnings());
        Assert.InRange((await service.Api.ReadAsync($"analyses/{analysis.Id()}/fits/pairs")).List("parameters")[1].Number("value"), 5, 10);
    }

    [Theory]
    [InlineData("hepmc3/eposlhc_large.dat", 507, 0)]
    [InlineData("oscar/OSCAR.DAT", 120, 0)]
    [InlineData("toolkit/particle_samples.gz", 1254, 0)]
    [InlineData("urqmd/particle_list.dat", 340, 99)]
    public async Task A_models_pions_have_their_emission_points(string file, long with, long without)
    {
        var analysis = await service.Api.AnalyzeAsync((await service.Api.ImportAsync(Read(file))).Id(), """
            {"mixing": {"scheme": "none"}, "observables": [{"name": "x", "variable": "q", "partners": {"species": ["pi-"]}, "waveFunction": "coulomb"}]}
            """);

        var steps = analysis.List("cutFlow").Where(step => step.Text("cut").Contains("waveFunction", StringComparison.Ordinal)).ToList();
        Assert.Equal((with, without), (steps.Sum(step => step.Whole("tracks")), steps.Sum(step => step.Whole("withoutValue"))));
    }

    [Theory]
    [InlineData("urqmd/urqmd.ftn14", "file 13")]
    [InlineData("oscar/box_list0", "Extended: true")]
    [InlineData("jetscape/test_jetscape.dat", "afterburner")]
    [InlineData("hepmc2/hepmc.data", "production vertices at 0")]
    [InlineData("hepmc3/sk_example_PU.hepmc.zst", "production vertices at 0")]
    public async Task A_file_that_has_lost_its_points_says_which_output_to_write(string file, string advice) =>
        Assert.Contains(advice, (await service.Api.ImportAsync(Read(file)))["emissionPoints"]!.Text("advice"));

    private static byte[] Read(string file, string kind = "data")
    {
        var folder = Path.Combine(Repository.Root, "..", "shared", kind);
        Assert.SkipUnless(Directory.Exists(folder), $"The event files are not in ../shared/{kind}.");
        return File.ReadAllBytes(Path.Combine(folder, file));
    }
}
