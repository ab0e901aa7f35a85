using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The flags that say where a result goes and in which format, and the sending of it there.</summary>
internal static class FileOutput
{
    public static Option<ExportFormat?> Format { get; } = Choices.Of<ExportFormat>(
        "--format", "By default chosen by the extension of --output. A zip is a HEPData submission");

    public static Option<string> Path { get; } = new("--output", "-o")
    {
        Description = "The file to write. Without it, one result is printed, and a zip is named after the analysis",
        HelpName = "file",
    };

    public static bool IsAskedFor(Invocation call) => call.Get(Format) is not null || call.Get(Path) is not null;

    public static bool NamesZip(Invocation call) => Extension(call) == ".ZIP";

    /// <summary>The format of a single result.</summary>
    public static ExportFormat FormatOf(Invocation call)
    {
        var format = call.Get(Format) ?? Extension(call) switch
        {
            ".SVG" => ExportFormat.Svg,
            ".YODA" => ExportFormat.Yoda,
            ".YAML" or ".YML" => ExportFormat.Hepdata,
            ".JSON" => ExportFormat.Json,
            null when call.Terminal.IsJson => ExportFormat.Json,
            _ => ExportFormat.Csv,
        };
        var isNotJson = call.Get(Path) is null && call.Terminal.IsJson && format != ExportFormat.Json;
        call.Refuse(isNotJson, [Format], "needs --output with --json");
        return format;
    }

    /// <summary>Saves a file, or without --output prints it. A zip is then saved under its own name.</summary>
    public static async Task DeliverAsync(Invocation call, bool isZip, Func<Task<FileResponse>> download)
    {
        var path = call.Get(Path);
        call.Refuse(path is "", [Path], "needs a file's name");
        using var file = await download();
        if (path is null && !isZip)
        {
            await using var output = Console.OpenStandardOutput();
            await file.Stream.CopyToAsync(output, call.Token);
            return;
        }

        path ??= File.Exists(file.FileName)
            ? throw new Failure(ExitCode.BadRequest, $"{file.FileName} exists; to replace it, name it as --output.")
            : file.FileName;
        await SaveAsync(call, file, path);
    }

    public static async Task SaveAsync(Invocation call, FileResponse file, string path)
    {
        await file.SaveAsync(path, call.Token);
        call.Terminal.Print(new { Files = new[] { System.IO.Path.GetFullPath(path) } }, path);
    }

    private static string? Extension(Invocation call) =>
        System.IO.Path.GetExtension(call.Get(Path))?.ToUpperInvariant();
}
