namespace FemtoService.Tests.Clients;

/// <summary>A file that femto writes is what its name says.</summary>
public sealed class OutputCommandTests(SharedService service) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("export ID pairs -o", "k.JSON", "{")]
    [InlineData("export ID pairs --format json -o", "k.txt", "{")]
    [InlineData("export ID --format csv -o", "all.zip", "PK")]
    [InlineData("fit ID pairs -o", "fit.svg", "<svg")]
    [InlineData("fit ID pairs -o", "fit.png", "\u0089PNG")]
    [InlineData("radii ID pairs --bare -o", "radii.pdf", "%PDF")]
    [InlineData("plot ID 3D -o", "3d.pdf", "%PDF")]
    [InlineData("look DATASET -o", "look.png", "\u0089PNG")]
    [InlineData("fit ID pairs -o", "fit.root", "root")]
    [InlineData("export ID -o", "out.root", "root")]
    public async Task The_name_chooses_the_format(string arguments, string name, string start)
    {
        Assert.Equal(name, (await RunAsync($"{arguments} {name}")).Printed().Trim());

        Assert.StartsWith(start, File.ReadAllText(Path.Combine(_folder.Path, name), System.Text.Encoding.Latin1));
    }

    [Theory]
    [InlineData("fit ID pairs -o", "fit.jpg", "cannot be saved as .jpg")]
    [InlineData("fit ID pairs --format csv -o", "fit.png", "fit.png would be a .csv file")]
    [InlineData("export ID pairs -o", "k.zip", "cannot be saved as .zip")]
    [InlineData("export ID -o", "all.csv", "Other formats need an observable's name")]
    [InlineData("export ID --format csv -o", "all.root", "all.root would be a .zip file")]
    [InlineData("look DATASET -o", "look.csv", "cannot be saved as .csv")]
    [InlineData("run --dataset DATASET -o", "all.root", "--output names a folder here")]
    [InlineData("plot ID pairs -o", "k.csv", "must end in .svg, .png or .pdf")]
    [InlineData("fit ID pairs --quantity correlation -o", "fit.csv", "--quantity applies only to a plot")]
    [InlineData("init", "spec.json", "must end in .yaml")]
    public async Task A_name_that_would_mislead_is_refused_and_its_file_is_kept(string arguments, string name, string message)
    {
        File.WriteAllText(Path.Combine(_folder.Path, name), "earlier");

        (await RunAsync($"{arguments} {name}")).Failed(2, message);

        Assert.Equal("earlier", File.ReadAllText(Path.Combine(_folder.Path, name)));
    }

    [Theory]
    [InlineData("export ID pairs", "low")]
    [InlineData("export ID --format root", "root")]
    [InlineData("plot ID pairs", "<svg")]
    public async Task A_minus_prints_the_file(string arguments, string start)
    {
        Assert.StartsWith(start, (await RunAsync($"{arguments} -o -")).Printed());

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public async Task A_missing_folder_is_named() =>
        (await RunAsync("fit ID pairs -o figures/fit.pdf")).Failed(2, "There is no folder figures.");

    [Fact]
    public async Task A_run_saves_all_results_as_one_ROOT_file_beside_its_plots()
    {
        var saved = (await RunAsync("run --dataset DATASET -o results --format root,pdf")).Printed().Split('\n');

        Assert.StartsWith("root", File.ReadAllText(Assert.Single(saved, path => path.EndsWith(".root"))));
        Assert.StartsWith("%PDF", File.ReadAllText(Assert.Single(saved, path => path.Contains("pairs"))));
    }

    [Theory]
    [InlineData("plot ID pairs --ranges 2,3 --corrections exact,poisson --layout overlay --slice 1 --rebin 2",
        "plots/pairs?ranges=2,3&corrections=exact,poisson&layout=overlay&slice=1&rebin=2&")]
    [InlineData("fit ID pairs --slice 1", "fits/pairs?slice=1&format=svg&")]
    public async Task A_plot_is_the_one_that_the_same_options_give_over_HTTP(string arguments, string route)
    {
        (await RunAsync($"{arguments} --quantity correlation --x-max 0.3 --y-min 0.5 --y-max 2 --bare -o c.svg")).Printed();

        var served = await service.Api.GetAsync($"{await service.Peaks}/{route}quantity=correlation&xMax=0.3&yMin=0.5&yMax=2&bare=true");
        Assert.Equal(served.Body, File.ReadAllText(Path.Combine(_folder.Path, "c.svg")));
    }

    [Fact]
    public async Task Two_analyses_are_compared_in_a_table_and_in_a_plot()
    {
        var (own, other) = (service.DefaultAnalysis.Id(), (await service.AnalyzeAsync("""{"pairCuts": {"minQ": 0.01}}""")).Split('/')[1]);

        var table = (await RunAsync($"diff {own} {other}")).Printed();
        (await RunAsync($"plot {own} pairs --compare {other} -o both.svg")).Printed();

        Assert.Matches(@"\npairCuts.minQ +- +0.01\s*$", table);
        Assert.Contains("pairCuts.minQ: none → 0.01", File.ReadAllText(Path.Combine(_folder.Path, "both.svg")));
    }

    private async Task<Outcome> RunAsync(string arguments) => await new Femto(_folder.Path, service.Api.Site)
        .RunAsync(arguments.Replace("DATASET", service.GoldenDataset).Replace("ID", (await service.Peaks).Split('/')[1]));
}
