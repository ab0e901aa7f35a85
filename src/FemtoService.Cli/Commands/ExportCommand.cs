using System.CommandLine;
using FemtoService.Client;
using static FemtoService.Cli.ResultFlags;

namespace FemtoService.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Argument<Guid> Id = Choices.Id("The analysis's");
    private static readonly Argument<string?> Observable = new("observable")
    {
        Description = "Its name. Without one, the whole analysis is saved as a zip",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<ErrorMethod?> Errors = Choices.Of<ErrorMethod>("--errors", "How to estimate them");
    private static readonly Option<Correction?> Factors = Choices.Of<Correction>("--correction", "By default exact");
    private static readonly Option[] OfOne =
        [MinN, MaxN, MinCount, MaxCount, Rebin, Slice, Along, Within, Errors, Factors];

    public static Command Create()
    {
        var command = new Command("export", "Print or save results as CSV, SVG, YODA, HEPData or JSON")
        {
            Id, Observable, FileOutput.Format, FileOutput.Path,
        };
        Array.ForEach(OfOne, command.Add);
        return Invocation.Runs(command, ExportAsync);
    }

    private static async Task ExportAsync(Invocation call)
    {
        var name = call.Get(Observable);
        call.Refuse(name is null, OfOne, "needs an observable");
        var analysis = await call.Client.GetAnalysisAsync(call.Get(Id), cancellationToken: call.Token);
        await FileOutput.DeliverAsync(call, isZip: name is null, () => name is null
            ? call.Client.ExportAnalysisAsync(call.Get(Id), call.Get(FileOutput.Format), call.Token)
            : DownloadAsync(call, analysis, name, FileOutput.FormatOf(call)));
        Terminal.Warn(analysis.Warnings);
    }

    private static async Task<FileResponse> DownloadAsync(
        Invocation call, Analysis analysis, string name, ExportFormat format)
    {
        var (client, id, token) = (call.Client, call.Get(Id), call.Token);
        var observables = analysis.Spec.Observables!;
        var names = string.Join(", ", observables.Select(each => each.Name));
        var observable = observables.FirstOrDefault(each => each.Name == name)
            ?? throw new Failure(ExitCode.NotFound, $"The analysis has no '{name}', only {names}.");
        var hasCumulant = (await ResultText.CreateAsync(call)).HasCumulant(observable);
        call.Refuse(!hasCumulant, [Errors, Factors], "does not apply to a density");

        var (minN, maxN, minCount, maxCount) = (call.Get(MinN), call.Get(MaxN), call.Get(MinCount), call.Get(MaxCount));
        var (rebin, errors, correction) = (call.Get(Rebin), call.Get(Errors), call.Get(Factors));
        var (slice, along, within) = (call.Get(Slice), call.Get(Along), call.Get(Within));
        return await (hasCumulant
            ? client.DownloadCumulantsAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, errors, correction, slice, along, within,
                token)
            : client.DownloadDensityAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, slice, along, within, token));
    }
}
