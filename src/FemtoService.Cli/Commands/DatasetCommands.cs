using System.CommandLine;

namespace FemtoService.Cli.Commands;

/// <summary>The commands that take the id of a dataset.</summary>
internal static class DatasetCommands
{
    private static readonly Argument<Guid> Id = Choices.Id("The id of the dataset");
    private static readonly Option<string> Name = new("--name") { Description = "A label for the new dataset" };

    private static readonly Option<string> Species =
        new("--species") { Description = "The species to show, joined by commas. By default charged" };

    private static readonly Option<string> Plot =
        new("--output", "-o") { Description = "Save them as an SVG plot", HelpName = "file" };

    public static Command Reimport() => Invocation.Runs(
        ImportFlags.AddedTo(
            new("reimport", "Read a dataset's files again as a new one, with some options changed") { Id, Name }),
        async call =>
        {
            var copy = await call.Client.ReimportWithOptionsAsync(
                call.Get(Id), ImportFlags.Read(call), call.Get(Name), call.Token);
            copy = await new Uploader(call).FinishAsync(copy, copy.Name);
            call.Terminal.Print(copy, $"{copy.Id}");
        });

    public static Command Look() => Invocation.Runs(
        new("look", "Show a dataset's distributions of N, pT, η, φ and each column") { Id, Species, Plot },
        async call =>
        {
            var (id, species) = (call.Get(Id), call.Get(Species));
            if (call.Get(Plot) is not { } path)
            {
                var distributions = await call.Client.GetDistributionsAsync(id, species, call.Token);
                call.Terminal.Print(distributions, DistributionText.Lines(distributions));
                return;
            }

            call.Refuse(!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase), [Plot], "must end in .svg");
            using var plot = await call.Client.PlotDistributionsAsync(id, species, cancellationToken: call.Token);
            await FileOutput.SaveAsync(call, plot, path);
        });
}
