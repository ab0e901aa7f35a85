using System.CommandLine;
using System.Text.Json.Nodes;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class SimulateCommand
{
    private static readonly Option<SimulationModel?> Model =
        Choices.Of<SimulationModel>("--model", "How the momenta are correlated. By default boseEinstein");

    private static readonly Option<string> Name = new("--name") { Description = "A label for the dataset" };
    private static readonly Option<string[]> Set = SpecChanges.Flag("meanPt=0.5");

    // The service names the other fields when --set gives one that it does not know.
    private static readonly Dictionary<string, Option<double?>> Numbers = new()
    {
        ["events"] = Choices.Number("--events", "The number of events. By default 20000"),
        ["seed"] = Choices.Number("--seed", "The same seed gives the same events. By default one is drawn"),
        ["meanMultiplicity"] = Choices.Number("--mean-multiplicity", "The mean N. By default 16"),
        ["radius"] = Choices.Number("--radius", "The source's radius, in fm. By default 2"),
    };

    public static Command Create()
    {
        var command = new Command("simulate", "Generate a toy sample of pions, and print its id") { Model };
        Array.ForEach<Option>([.. Numbers.Values, Set, Name], command.Add);
        return Invocation.Runs(command, SimulateAsync, addsData: true);
    }

    private static async Task SimulateAsync(Invocation call)
    {
        JsonObject request = new()
        {
            ["model"] = Choices.Spell(call.Get(Model) ?? SimulationModel.BoseEinstein),
            ["name"] = call.Get(Name),
        };
        foreach (var (field, flag) in Numbers.Where(number => call.Get(number.Value) is not null))
        {
            request[field] = call.Get(flag);
        }

        SpecChanges.Apply(request, call.Get(Set)!);
        var dataset = await call.Client.SimulateDatasetJsonAsync(request, call.Token);
        dataset = await new Uploader(call).FinishAsync(dataset, dataset.Name);
        call.Terminal.Print(dataset, $"{dataset.Id}");
    }
}
