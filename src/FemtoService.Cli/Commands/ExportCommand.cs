using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Argument<Guid> Id = Choices.Id("The analysis's");

    private static readonly Argument<string?> Observable = new("observable")
    {
        Description = "Its name. Without one, the whole analysis is saved as a zip",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<ExportFormat?> Format = Choices.Of<ExportFormat>(
        "--format", "By default as --output ends; else csv, or for a whole analysis a HEPData submission");

    private static readonly Option<string> Output = new("--output", "-o")
    {
        Description = "The file to write. By default an observable is printed, and a zip gets a new name",
        HelpName = "file",
    };

    private static readonly Option<int?> MinN = Choices.Whole("--min-multiplicity", "The lowest N");
    private static readonly Option<int?> MaxN = Choices.Whole("--max-multiplicity", "The highest N");
    private static readonly Option<int?> MinCount = Choices.Whole("--min-count", "The lowest n, if n is held fixed");
    private static readonly Option<int?> MaxCount = Choices.Whole("--max-count", "The highest n, if n is held fixed");
    private static readonly Option<int?> Rebin = Choices.Whole("--rebin", "Merge this many bins");
    private static readonly Option<ErrorMethod?> Errors = Choices.Of<ErrorMethod>("--errors", "How to estimate them");
    private static readonly Option<Correction?> Factors = Choices.Of<Correction>("--correction", "By default exact");

    public static Command Create() => Invocation.Runs(
        new("export", "Print or save results as CSV, SVG, YODA, HEPData or JSON")
        {
            Id, Observable, Format, Output, MinN, MaxN, MinCount, MaxCount, Rebin, Errors, Factors,
        },
        ExportAsync);

    private static async Task ExportAsync(Invocation call)
    {
        var (name, path) = (call.Get(Observable), call.Get(Output));
        Refuse(call, path is "", [Output], "needs a file's name");
        Refuse(call, name is null, [MinN, MaxN, MinCount, MaxCount, Rebin, Errors, Factors], "needs an observable");
        var format = call.Get(Format) ?? (name is null ? ExportFormat.Hepdata : FormatOf(call));
        var prints = name is not null && path is null;
        var isNotJson = prints && call.Terminal.IsJson && format != ExportFormat.Json;
        Refuse(call, isNotJson, [Format], "needs --output with --json");
        using var file = name is null
            ? await call.Client.ExportAnalysisAsync(call.Get(Id), format, call.Token)
            : await DownloadAsync(call, name, format);
        if (prints)
        {
            await using var output = Console.OpenStandardOutput();
            await file.Stream.CopyToAsync(output, call.Token);
            return;
        }

        path ??= File.Exists(file.FileName)
            ? throw new Failure(ExitCode.BadRequest, $"{file.FileName} exists; to replace it, name it as --output.")
            : file.FileName;
        await file.SaveAsync(path, call.Token);
        call.Terminal.Print(new { Files = new[] { Path.GetFullPath(path) } }, path);
    }

    private static ExportFormat FormatOf(Invocation call) => Extension(call.Get(Output)) switch
    {
        ".SVG" => ExportFormat.Svg,
        ".YODA" => ExportFormat.Yoda,
        ".YAML" or ".YML" => ExportFormat.Hepdata,
        ".JSON" => ExportFormat.Json,
        null when call.Terminal.IsJson => ExportFormat.Json,
        _ => ExportFormat.Csv,
    };

    private static string? Extension(string? path) => Path.GetExtension(path)?.ToUpperInvariant();

    private static async Task<FileResponse> DownloadAsync(Invocation call, string name, ExportFormat format)
    {
        var (client, id) = (call.Client, call.Get(Id));
        var observables = (await client.GetAnalysisAsync(id, cancellationToken: call.Token)).Spec.Observables!;
        var names = string.Join(", ", observables.Select(each => each.Name));
        var observable = observables.FirstOrDefault(each => each.Name == name)
            ?? throw new Failure(ExitCode.NotFound, $"The analysis has no '{name}', only {names}.");
        var (minN, maxN, minCount, maxCount) = (call.Get(MinN), call.Get(MaxN), call.Get(MinCount), call.Get(MaxCount));
        var hasCumulant = (await ResultText.CreateAsync(call)).HasCumulant(observable);
        Refuse(call, !hasCumulant, [Errors, Factors], "does not apply to a density");
        var (rebin, errors, correction) = (call.Get(Rebin), call.Get(Errors), call.Get(Factors));
        return await (hasCumulant
            ? client.DownloadCumulantsAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, errors, correction, call.Token)
            : client.DownloadDensityAsync(id, name, format, minN, maxN, minCount, maxCount, rebin, call.Token));
    }

    private static void Refuse(Invocation call, bool when, Option[] options, string why)
    {
        if (when && options.FirstOrDefault(option => call.Parsed.GetResult(option) is not null) is { } given)
        {
            throw new Failure(ExitCode.BadRequest, $"{given.Name} {why}.");
        }
    }
}
