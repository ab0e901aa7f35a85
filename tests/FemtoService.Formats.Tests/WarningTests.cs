using System.Text;

namespace FemtoService.Formats.Tests;

/// <summary>Files that are read, but would give wrong physics if they were taken at their word.</summary>
public class WarningTests
{
    private const string Header = "event,px,py,pz,charge\n";

    [Theory]
    [InlineData(Header + "1,400,0,0,1", "momentumUnit=MeV")]
    [InlineData(Header + "1,0.0004,0,0,1", "upload it without momentumUnit=MeV")]
    [InlineData("event,pt,eta,phi,q\n1,1,0,135,1", "pass angleUnit=degrees")]
    [InlineData("event,px,py,pz,q,weight\n1,1,0,0,1,1\n2,1,0,0,1,0.5", "weights vary")]
    [InlineData("event,px,py,pz,pid\n1,1,0,0,8", "1 track has the PDG id of a quark")]
    [InlineData(Header + "1,1,0,0,1\n1,2,0,0,1\n1,1,-0,0,1\n1,1,0,0,1\n1,1,0,0,-1\n2,1,0,0,1", "2 tracks are duplicates")]
    [InlineData(Header + "1,1,0,0,1\n1,2,0,0,1\n2,,,,\n3,,,,\n4,2,0,0,1\n4,1,0,0,1\n5,0,1,0,1\n5,0,2,0,1", "1 event is repeated")]
    public void A_likely_mistake_gets_one_warning(string table, string warning) => Assert.Contains(warning, Assert.Single(new ReadResult(table).Warnings));

    [Fact]
    public void One_file_in_MeV_is_found_among_many_in_GeV()
    {
        var (many, few) = (Header + string.Concat(Enumerable.Range(0, 1000).Select(e => $"{e},0.4,0,0,1\n")), Header + "1,400,0,0,1");

        var result = new ReadResult([ReadResult.File("a", Encoding.ASCII.GetBytes(many)), ReadResult.File("b", Encoding.ASCII.GetBytes(few))]);

        Assert.StartsWith("File 2 (b): The mean pT is above", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Distinct_tracks_on_a_coarse_grid_are_no_duplicates()
    {
        var grid = Enumerable.Range(0, 64_000).Select(i => $"{i / 40},{i % 40 - 20},{i / 40 % 40 - 20},{i / 1600 - 20}.5,1\n");

        Assert.Empty(new ReadResult(Header + string.Concat(grid)).Warnings);
    }
}
