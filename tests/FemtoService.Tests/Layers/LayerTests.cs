namespace FemtoService.Tests.Layers;

/// <summary>Holds the source to the diagram in docs/development.md.</summary>
public class LayerTests
{
    private static readonly string Source = Path.Combine(Repository.Root, "src");

    public static TheoryData<string> Projects => new(Directory.GetDirectories(Source)
        .Where(folder => Directory.EnumerateFiles(folder, "*.csproj").Any())
        .Select(folder => Path.GetFileName(folder)));

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_folder_uses_only_those_to_its_left_in_the_diagram(string project)
    {
        var order = FolderOrder.Of(project, File.ReadAllText(Path.Combine(Repository.Root, "docs", "development.md")));
        var files = SourceFile.AllIn(Path.Combine(Source, project));

        Assert.Equal(order.Folders.Order(), files.Select(file => file.Folder).OfType<string>().Distinct().Order());
        Assert.Empty(order.Breaches(files));
    }

    [Theory]
    [InlineData("Low/A.cs", "using Toy.High;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "using static Toy.High.Deep.Top;", "Low/A.cs uses High")]
    [InlineData("Low/Deep/A.cs", "var top = new High.Deep.Top();", "Low/Deep/A.cs uses High")]
    [InlineData("Beside/A.cs", "using Toy.High;", "Beside/A.cs uses High")]
    [InlineData("A.cs", "using Toy.Low;", "A.cs uses Low")]
    public void A_circle_is_found_however_it_is_written(string path, string code, string breach)
    {
        var order = FolderOrder.Of("Toy", "```text\nToy  Low\n     < High, Beside\n```");
        SourceFile[] oneWay = [new("Low/Base.cs", "class Base;"), new("High/Deep/Top.cs", "using Toy.Low; class Top : Base;")];

        Assert.Empty(order.Breaches(oneWay));
        Assert.Equal([breach], order.Breaches([.. oneWay, new(path, code)]));
    }

    [Theory]
    [InlineData("FemtoService.Engine")]
    [InlineData("FemtoService.Formats")]
    [InlineData("FemtoService.Reports")]
    public void The_physics_the_readers_and_the_writers_know_nothing_of_HTTP_or_the_database(string project)
    {
        string[] foreign = ["Microsoft.AspNetCore", "System.Net", "Microsoft.EntityFrameworkCore", "FemtoService.Storage"];

        Assert.DoesNotContain(
            System.Reflection.Assembly.Load(project).GetReferencedAssemblies(),
            used => foreign.Any(prefix => used.Name!.StartsWith(prefix, StringComparison.Ordinal)));
    }
}
