using System.CommandLine;

namespace FemtoService.Cli.Commands;

/// <summary>The commands that take the id of a dataset.</summary>
internal static class DatasetCommands
{
    private static readonly Argument<TypedId> Id = TypedId.Argument(IdKind.Dataset, "The id of the dataset");
    private static readonly Option<string> Name = new("--name") { Description = "A label for the new dataset" };

    private static readonly Option<string> Species =
        new("--species") { Description = "The species to show, joined by commas. By default charged" };

    private static readonly Option<string> Plot =
        new("--output", "-o") { Description = "Save them as a plot: .pdf, .png or .svg", HelpName = "file" };

    public static Command Reimport() => Invocation.Runs(
        ImportFlags.AddedTo(
            new("reimport", "Read a dataset's files again as a new one, with some options changed") { Id, Name }),
        async call =>
        {
            var copy = await call.Client.ReimportWithOptionsAsync(
                await call.IdAsync(Id), ImportFlags.Read(call), call.Get(Name), call.Token);
            copy = await new Uploader(call).FinishAsync(copy, copy.Name);
            call.Terminal.Print(copy, $"{copy.Id}");
        });

    public static Command Look() => Invocation.Runs(
        new("look", "Show a dataset's distributions of N, pT, η, φ and each column") { Id, Species, Plot },
        async call =>
        {
            var output = call.Get(Plot) is { } path ? FileOutput.OfPlot(call, path) : null;
            var (id, species) = (await call.IdAsync(Id), call.Get(Species));
            if (output is not null)
            {
                await output.DeliverAsync(call.Client.PlotDistributionsAsync(id, species, output.Format, call.Token));
                return;
            }

            var distributions = await call.Client.GetDistributionsAsync(id, species, call.Token);
            call.Terminal.Print(distributions, DistributionText.Lines(distributions));
        });
}
