using System.Text.RegularExpressions;

namespace FemtoService.Tests.Clients;

public class FlagAdviceTests(SharedService service)
{
    // N = 12 and 13 are one pool, so each of these ranges is refused.
    [Theory]
    [InlineData("radii", "--ranges 2-12", "2-11 or 2-13")]
    [InlineData("radii", "--ranges 40-", "14-23")]
    [InlineData("fit", "--max-multiplicity 12", "--max-multiplicity 11")]
    [InlineData("export", "--max-multiplicity 12", "--max-multiplicity 11")]
    public async Task A_refusal_names_only_flags_that_the_command_takes(string command, string flags, string advice)
    {
        var femto = new Femto(Path.GetTempPath(), service.Api.Site);

        var refused = await femto.RunAsync($"{command} {service.DefaultAnalysis.Id()} pairs {flags}");
        var help = (await femto.RunAsync($"{command} --help")).Output;

        refused.Failed(2, advice);
        Assert.DoesNotContain("Multiplicity", refused.Errors);
        Assert.All(Regex.Matches(refused.Errors, "--[a-z-]+"), flag => Assert.Contains($"{flag.Value} ", help));
    }
}
