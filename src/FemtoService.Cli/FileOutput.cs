using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>
/// Where a result goes and in which format, as the flags say. A file is what its name says, or is not written.
/// </summary>
internal sealed class FileOutput
{
    private const string StandardOutput = "-";

    // They promise text, but no format.
    private static readonly string[] PlainText = [".txt", ".dat", ".out"];

    private readonly Invocation _call;
    private readonly string? _path;

    /// <summary>A null path stands for the name that the service gives.</summary>
    private FileOutput(Invocation call, string? path, FileKind kind, ExportFormat? format)
    {
        (_call, _path, Kind, Format) = (call, path, kind, format);
        if (Fault() is { } fault)
        {
            throw new Failure(ExitCode.BadRequest, fault);
        }
    }

    public static Option<ExportFormat?> FormatFlag { get; } = Choices.Of<ExportFormat>(
        "--format", "By default chosen by the extension of --output. A zip is a HEPData submission");

    public static Option<string> PathFlag { get; } = new("--output", "-o")
    {
        Description = "The file to write; - prints it. By default one result is printed, and all are saved as a zip",
        HelpName = "file",
    };

    public FileKind Kind { get; }

    /// <summary>What to ask the service for; null for a zip of its usual content.</summary>
    public ExportFormat? Format { get; }

    public static bool IsAskedFor(Invocation call) =>
        call.Get(FormatFlag) is not null || call.Get(PathFlag) is not null;

    /// <summary>One result, which is printed unless a file is named.</summary>
    /// <param name="call">Gives the flags.</param>
    /// <param name="mayBeZip">Whether it also comes as a zip with all results.</param>
    public static FileOutput OfResult(Invocation call, bool mayBeZip = false)
    {
        var path = call.Get(PathFlag) ?? StandardOutput;
        var named = KindNamed(path, [.. FileKind.All.Where(kind => mayBeZip || kind != FileKind.Zip)]);
        if (named == FileKind.Zip)
        {
            return new(call, path, named, call.Get(FormatFlag));
        }

        var isJson = path == StandardOutput && call.Terminal.IsJson;
        var format = call.Get(FormatFlag) ?? named?.Format ?? (isJson ? ExportFormat.Json : ExportFormat.Csv);
        return new(call, path, FileKind.Of(format), format);
    }

    /// <summary>All results, which by default are saved under the analysis's name.</summary>
    public static FileOutput OfAnalysis(Invocation call)
    {
        var path = call.Get(PathFlag);
        var named = KindNamed(
            path, [FileKind.Zip, FileKind.Of(ExportFormat.Root)], " Other formats need an observable's name.");
        var format = call.Get(FormatFlag) ?? named?.Format;
        return new(call, path, FileKind.OfAnalysis(format), format);
    }

    /// <summary>A plot, in SVG if its name says nothing else.</summary>
    public static FileOutput OfPlot(Invocation call, string path)
    {
        var kind = KindNamed(path, [.. FileKind.All.Where(each => each.IsPlot)]) ?? FileKind.Of(ExportFormat.Svg);
        return new(call, path, kind, kind.Format);
    }

    /// <summary>All of a download, which must be of this kind. Nothing is written before it is whole.</summary>
    public static async Task<byte[]> ReadAsync(FileResponse file, FileKind kind, CancellationToken token)
    {
        using var whole = new MemoryStream();
        await file.Stream.CopyToAsync(whole, token);
        var content = whole.ToArray();
        return kind.Describes(file, content) ? content : throw new Failure(
            ExitCode.BadRequest,
            $"The service answered with {file.FileName}, which is no {kind.Suffix} file, so nothing was written. "
            + "Choose another format.");
    }

    public async Task DeliverAsync(Task<FileResponse> download)
    {
        using var file = await download;
        var content = await ReadAsync(file, Kind, _call.Token);
        if (_path == StandardOutput)
        {
            await using var output = Console.OpenStandardOutput();
            await output.WriteAsync(content, _call.Token);
            return;
        }

        var path = _path ?? (File.Exists(file.FileName)
            ? throw new Failure(ExitCode.BadRequest, $"{file.FileName} exists; to replace it, name it as --output.")
            : file.FileName);
        await File.WriteAllBytesAsync(path, content, CancellationToken.None);
        if (FileKind.Named(path) is null && _call.Get(FormatFlag) is null)
        {
            Terminal.Note($"The name {path} gives no format, so it is a {Kind.Suffix} file.");
        }

        _call.Terminal.PrintSaved(path);
    }

    /// <summary>Null if the name leaves the format open.</summary>
    private static FileKind? KindNamed(string? path, FileKind[] possible, string advice = "")
    {
        if (path is "" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path ?? ""))
        {
            throw new Failure(ExitCode.BadRequest, "--output needs a file's name.");
        }

        if (path is null || FileKind.SuffixOf(path) is var suffix && (suffix is "" || PlainText.Contains(suffix)))
        {
            return null;
        }

        var others = string.Join(", ", possible[..^1].Select(each => each.Suffix));
        return FileKind.Named(path) is { } kind && possible.Contains(kind) ? kind : throw new Failure(
            ExitCode.BadRequest,
            $"This cannot be saved as {suffix}: --output must end in {others} or {possible[^1].Suffix}.{advice}");
    }

    private string? Fault() => _path switch
    {
        null => null,
        StandardOutput when _call.Terminal.IsJson && Kind.Format != ExportFormat.Json =>
            "Any format but JSON needs --output with --json, and a file's name.",
        StandardOutput when !Kind.IsText && !Console.IsOutputRedirected =>
            $"A {Kind.Suffix} file cannot be shown in a terminal; name a file with --output.",
        StandardOutput => null,
        _ when !Allows(FileKind.SuffixOf(_path)) =>
            $"{_path} would be a {Kind.Suffix} file. Change its name, or --format.",
        _ when Path.GetDirectoryName(_path) is { Length: > 0 } folder && !Directory.Exists(folder) =>
            $"There is no folder {folder}.",
        _ => null,
    };

    private bool Allows(string suffix) =>
        suffix is "" || Kind.Suffixes.Contains(suffix) || (Kind.IsText && PlainText.Contains(suffix));
}
