using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Target = new("file")
    {
        Description = "The file to write; - for standard output",
        DefaultValueFactory = _ => "spec.yaml",
    };

    public static Command Create() =>
        Invocation.Runs(new("init", "Write a starter spec, with comments") { Target }, WriteAsync);

    private static async Task WriteAsync(Invocation call)
    {
        var text = StarterSpec.Text();
        var path = call.Get(Target);
        if (path == "-")
        {
            call.Terminal.Print(new { Spec = text }, text.TrimEnd().ReplaceLineEndings("\n").Split('\n'));
            return;
        }

        if (FileKind.Named(path) != FileKind.Of(ExportFormat.Hepdata))
        {
            throw Typos.IsFlag(path)
                ? Typos.UnknownFlag(call.Parsed, path)
                : new Failure(ExitCode.BadRequest, "The starter spec is YAML, so its name must end in .yaml or .yml.");
        }

        if (Path.Exists(path))
        {
            throw new Failure(ExitCode.BadRequest, $"{path} exists; name another file.");
        }

        await File.WriteAllTextAsync(path, text, call.Token);
        call.Terminal.PrintSaved(path);
        Terminal.Note($"Edit it, and then: femto run FILE --spec {FlagWording.Quoted(path)}");
    }
}
