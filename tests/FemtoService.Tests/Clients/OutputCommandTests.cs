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
    [InlineData("look DATASET -o", "look.svg", "<svg")]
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
    [InlineData("init", "spec.json", "must end in .yaml")]
    public async Task A_name_that_would_mislead_is_refused_and_its_file_is_kept(string arguments, string name, string message)
    {
        File.WriteAllText(Path.Combine(_folder.Path, name), "earlier");

        (await RunAsync($"{arguments} {name}")).Failed(2, message);

        Assert.Equal("earlier", File.ReadAllText(Path.Combine(_folder.Path, name)));
    }

    private async Task<Outcome> RunAsync(string arguments) => await new Femto(_folder.Path, service.Api.Site)
        .RunAsync(arguments.Replace("DATASET", service.GoldenDataset).Replace("ID", (await service.Peaks).Split('/')[1]));
}
