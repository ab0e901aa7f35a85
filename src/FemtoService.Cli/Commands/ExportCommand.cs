using System.CommandLine;
using FemtoService.Client;
using static FemtoService.Cli.ResultFlags;

namespace FemtoService.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Argument<Guid> Id = Choices.Id("The id of the analysis");
    private static readonly Argument<string?> Observable = new("observable")
    {
        Description = "The observable's name. Without one, the whole analysis is saved as a zip",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<ErrorMethod?> Errors =
        Choices.Of<ErrorMethod>("--errors", "How to estimate the errors");
    private static readonly Option<Correction?> Factors =
        Choices.Of<Correction>("--correction", "The correction factors to use. By default exact");
    private static readonly Option<bool> Covariance =
        new("--covariance") { Description = "Give the covariance between the bins of K, in place of K" };

    private static readonly Option<bool> Replicas =
        new("--replicas") { Description = "Give the jackknife replicas of K, in place of K" };

    private static readonly Option[] OfOne =
        [MinN, MaxN, MinCount, MaxCount, Rebin, Slice, Along, Within, Errors, Factors, Covariance, Replicas];

    /// <summary>The client's downloads of the covariance and of the replicas.</summary>
    private delegate Task<FileResponse> Correlations(
        Guid id, string observable, ExportFormat format, int? minN, int? maxN, int? minCount, int? maxCount, int? rebin,
        ErrorMethod? errors, Correction? correction, int? slice, Projection? along, double? within, string? classes,
        ReferenceKind? reference, string? divideBy, Guid? divideByAnalysis, string? resolutionFrom,
        Guid? resolutionFromAnalysis, CancellationToken token);

    public static Command Create()
    {
        var command = new Command("export", "Print or save results as CSV, SVG, YODA, HEPData or JSON")
        {
            Id, Observable, Classes, Reference, FileOutput.Format, FileOutput.Path,
        };
        Array.ForEach([.. OfOne, .. Ratio, Rule], command.Add);
        return Invocation.Runs(command, ExportAsync);
    }

    private static async Task ExportAsync(Invocation call)
    {
        var name = call.Get(Observable);
        call.Refuse(name is null, OfOne, "needs an observable");
        var analysis = await call.Client.GetAnalysisAsync(call.Get(Id), cancellationToken: call.Token);
        await FileOutput.DeliverAsync(call, isZip: name is null, () => name is null
            ? call.Client.ExportAnalysisAsync(
                call.Get(Id), call.Get(FileOutput.Format), call.Get(Classes), call.Get(Reference), call.Get(DivideBy),
                call.Get(DivideByAnalysis), call.Get(ResolutionFrom), call.Get(ResolutionFromAnalysis), call.Get(Rule),
                call.Token)
            : DownloadAsync(call, name, FileOutput.FormatOf(call)));
        call.Terminal.Warn(analysis.Warnings);
    }

    private static async Task<FileResponse> DownloadAsync(Invocation call, string name, ExportFormat format)
    {
        var client = call.Client;
        var id = call.Get(Id);
        var token = call.Token;
        var observables = (await client.GetObservablesAsync(id, token)).Items;
        var names = string.Join(", ", observables.Select(each => each.Name));
        var observable = observables.FirstOrDefault(each => each.Name == name)
            ?? throw new Failure(ExitCode.NotFound, $"The analysis has no observable '{name}'. It has: {names}.");
        call.Refuse(
            !observable.HasCumulant,
            [Errors, Factors, Reference, Covariance, Replicas, .. Ratio],
            $"does not apply to '{name}', which has no cumulant");
        call.Refuse(call.Get(Covariance), [Replicas], "cannot be given with --covariance");
        call.Refuse(call.Get(Covariance) || call.Get(Replicas), [Rule], "does not apply to statistical correlations");

        var minN = call.Get(MinN);
        var maxN = call.Get(MaxN);
        var minCount = call.Get(MinCount);
        var maxCount = call.Get(MaxCount);
        var rebin = call.Get(Rebin);
        var errors = call.Get(Errors);
        var correction = call.Get(Factors);
        var slice = call.Get(Slice);
        var along = call.Get(Along);
        var within = call.Get(Within);
        var classes = call.Get(Classes);
        Correlations? correlations = call.Get(Covariance) ? client.DownloadCovarianceAsync
            : call.Get(Replicas) ? client.DownloadReplicasAsync
            : null;
        return await (correlations is not null
            ? correlations(
                id, name, format, minN, maxN, minCount, maxCount, rebin, errors, correction, slice, along, within,
                classes, call.Get(Reference), call.Get(DivideBy), call.Get(DivideByAnalysis), call.Get(ResolutionFrom),
                call.Get(ResolutionFromAnalysis), token)
            : observable.HasCumulant
            ? client.DownloadCumulantsAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, errors, correction, slice, along, within,
                classes, call.Get(Reference), call.Get(DivideBy), call.Get(DivideByAnalysis), call.Get(ResolutionFrom),
                call.Get(ResolutionFromAnalysis), call.Get(Rule), token)
            : client.DownloadDensityAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, slice, along, within, classes, call.Get(Rule),
                token));
    }
}
