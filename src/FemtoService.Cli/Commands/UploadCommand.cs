using System.CommandLine;

namespace FemtoService.Cli.Commands;

internal static class UploadCommand
{
    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Event files, folders or quoted patterns, each of which becomes a dataset",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Name = new("--name") { Description = "A label for a new dataset" };
    private static readonly Option<bool> Together = new("--together") { Description = "Make one dataset of them all" };

    public static Command Create() => Invocation.Runs(
        ImportFlags.AddedTo(new("upload", "Upload files that the server lacks, and print their ids")
        {
            Files, Name, Together, EventFiles.Each, EventFiles.OnServer,
        }),
        UploadAsync,
        addsData: true);

    private static async Task UploadAsync(Invocation call)
    {
        call.Refuse(call.Get(Together), [EventFiles.Each], "cannot be given with --together");
        var files = EventFiles.Find(call, call.Get(Files), call.Get(Together));
        if (files.Groups.Count > 1 && !call.Get(EventFiles.Each))
        {
            Terminal.Note($"These make {files.Groups.Count:N0} datasets; with --together they would make one.");
        }

        var datasets = await new Uploader(call).ImportAsync(files, call.Get(Name));
        call.Terminal.Print(new { Items = datasets }, datasets.Select(dataset => $"{dataset.Id}"));
    }
}
