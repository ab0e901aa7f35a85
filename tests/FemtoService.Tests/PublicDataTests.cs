namespace FemtoService.Tests;

/// <summary>Real files from a folder named shared/data beside the repository, which does not hold them itself.</summary>
public class PublicDataTests(SharedService service)
{
    [Theory]
    [InlineData("csv/cms_ispy_tracks.csv", 908, 36700, 35171)]
    [InlineData("hepmc3/sk_example_PU.hepmc.zst", 100, 4025, 3946)]
    [InlineData("hepmc3/eposlhc_large.dat", 1, 250, 257)]
    [InlineData("hepmc3/event-novtx.hepmc3", 3, 0, 0)]
    public async Task A_public_file_gives_its_known_counts(string file, long events, long positive, long negative)
    {
        var dataset = await service.Api.ImportAsync(Read(file));

        long Tracks(int pdg) => dataset.List("species").Where(s => s.Whole("pdg") == pdg).Sum(s => s.Whole("tracks"));
        Assert.Equal((events, positive, negative), (dataset.Whole("events"), Tracks(211), Tracks(-211)));
    }

    [Theory]
    [InlineData("csv/cms_ispy_tracks.csv")]
    [InlineData("hepmc3/sk_example_PU.hepmc.zst")]
    public async Task A_public_file_goes_from_upload_to_cumulants_with_default_settings(string file)
    {
        var dataset = await service.Api.ImportAsync(Read(file));

        var analysis = await service.Api.AnalyzeAsync(dataset.Id());

        Assert.Equal(dataset.Whole("events"), analysis.Whole("eventsAnalyzed") + analysis.Whole("eventsLeftOut"));
        await Assert.AllAsync(["pairs", "triplets"], async observable =>
        {
            var answer = await service.Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/{observable}");
            Assert.InRange((double)answer.List("normalizedError")[^1], double.Epsilon, 1);
        });
    }

    [Theory]
    [InlineData("hepmc2/hepmc.data", "HepMC2")]
    [InlineData("root/pfnano.root", "ROOT")]
    [InlineData("parquet/nano_dy.parquet", "Parquet")]
    [InlineData("oscar/box_list0", "OSCAR")]
    [InlineData("oscar/OSCAR.DAT", "OSCAR")]
    [InlineData("urqmd/urqmd.ftn14", "UrQMD")]
    [InlineData("lhe/pylhe-testfile-sherpa-3.0.1-eejjj.lhe", "Les Houches")]
    public async Task A_format_that_is_not_read_is_named(string file, string format) =>
        Assert.Contains(format, (await service.Api.ImportAsync(Read(file), status: "failed")).Text("error"));

    private static byte[] Read(string file)
    {
        var repository = new DirectoryInfo(AppContext.BaseDirectory);
        while (repository is not null && !File.Exists(Path.Combine(repository.FullName, "FemtoService.sln")))
        {
            repository = repository.Parent;
        }

        var folder = Path.Combine(repository?.FullName ?? ".", "..", "shared", "data");
        Assert.SkipUnless(Directory.Exists(folder), "The public event files are not in ../shared/data.");
        return File.ReadAllBytes(Path.Combine(folder, file));
    }
}
