using System.CommandLine;

namespace FemtoService.Cli.Commands;

internal static class UploadCommand
{
    private static readonly Argument<string[]> Files =
        new("files") { Description = "Event files, each of which becomes a dataset", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string> Name = new("--name") { Description = "A label for a new dataset" };

    public static Command Create() => Invocation.Runs(
        ImportFlags.AddedTo(new("upload", "Upload files that the server lacks, and print their ids")
        {
            Files, Name, Uploader.OnServer,
        }),
        async call =>
        {
            Uploader.CheckExist(call, call.Get(Files));
            var datasets = await new Uploader(call).ImportAsync(call.Get(Files), call.Get(Name));
            call.Terminal.Print(new { Items = datasets }, datasets.Select(dataset => $"{dataset.Id}"));
        });
}
