using System.Text.Json;

namespace FemtoService.Tests.Datasets;

public class ImportOptionTests(SharedService service)
{
    [Fact]
    public async Task A_choice_that_is_left_open_is_given_as_data_until_it_is_made()
    {
        var dataset = await service.Api.ImportAsync(Samples.TwoCollections, "?momentumUnit=MeV", "failed");
        Assert.Equal("""[{"tree":null,"collection":"Muon"},{"tree":null,"collection":"Pion"}]""", dataset["importChoices"]!.ToJsonString());
        Assert.Equal("MeV", dataset["importOptions"]!.Text("momentumUnit"));

        var route = $"datasets/{dataset.Id()}/import";
        Assert.Empty((await service.Api.FinishAsync(await service.Api.PostAsync($"{route}?format=root"), "failed")).List("importChoices"));
        Assert.Empty((await service.Api.FinishAsync(await service.Api.PostAsync($"{route}?collection=Pion"))).List("importChoices"));
    }

    [Fact]
    public async Task The_form_and_femto_offer_every_option_of_the_route_with_the_same_choices()
    {
        var document = await service.Api.ReadAsync("/swagger/v1/swagger.json");
        var query = document["paths"]!["/api/v1/datasets/{id}/import"]!["post"]!.List("parameters")
            .Where(each => each.Text("in") == "query" && each.Text("name") != "name");
        var form = (await service.Api.ReadAsync("catalog")).List("importOptions");
        var help = (await new Femto(Path.GetTempPath(), service.Api.Site).RunAsync("upload --help")).Output.Split('\n');

        Assert.Equal(query.Select(each => each.Text("name")).Order(), form.Select(field => field.Text("name")).Order());
        Assert.Equal(["GeV", "MeV"], form.Single(field => field.Text("name") == "momentumUnit").List("choices").Select(choice => $"{choice}"));
        Assert.All(form, field =>
        {
            var flag = field.Text("name") is var name and not "format" ? JsonNamingPolicy.KebabCaseLower.ConvertName(name) : "input-format";
            var line = Assert.Single(help, line => line.StartsWith($"  --{flag} ", StringComparison.Ordinal));
            Assert.Contains(string.Join(", ", field.List("choices").Select(choice => $"{choice}")), line);
            Assert.NotEmpty(field.Text("label"));
        });
    }
}
