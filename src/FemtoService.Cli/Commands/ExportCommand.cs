using System.CommandLine;
using FemtoService.Client;
using static FemtoService.Cli.ResultFlags;

namespace FemtoService.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Argument<string> AnyObservable = ObservableNames.Argument(
        "The observable's name. Without one, the whole analysis is saved", ArgumentArity.ZeroOrOne);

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
        var command = new Command("export", "Print or save results as tables, plots, ROOT or a HEPData submission")
        {
            Id, AnyObservable, Classes, Reference, FileOutput.FormatFlag, FileOutput.PathFlag,
        };
        Array.ForEach([.. OfOne, .. Ratio, Rule], command.Add);
        return Invocation.Runs(command, ExportAsync);
    }

    private static async Task ExportAsync(Invocation call)
    {
        string? name = call.Get(AnyObservable);
        call.Refuse(name is null, OfOne, "needs an observable");
        var output = name is null ? FileOutput.OfAnalysis(call) : FileOutput.OfResult(call);
        var id = await call.IdAsync(Id);
        var analysis = await call.Client.GetAnalysisAsync(id, cancellationToken: call.Token);
        await output.DeliverAsync(name is null
            ? DownloadAllAsync(call, id, output.Format)
            : DownloadAsync(call, id, name, output.Format!.Value));
        call.Terminal.Warn(analysis.Warnings);
    }

    private static async Task<FileResponse> DownloadAllAsync(Invocation call, Guid id, ExportFormat? format)
    {
        var r = await RatioChoice.ReadAsync(call, id, observable: null);
        return await call.Client.ExportAnalysisAsync(
            id, format, call.Get(Classes), call.Get(Reference), r.DivideBy, r.DivideByAnalysis, r.ResolutionFrom,
            r.ResolutionFromAnalysis, call.Get(Rule), call.Token);
    }

    private static async Task<FileResponse> DownloadAsync(Invocation call, Guid id, string name, ExportFormat format)
    {
        var client = call.Client;
        var token = call.Token;
        var observable = await ObservableNames.FindAsync(call, id, name);
        call.Refuse(
            !observable.HasCumulant,
            [Errors, Factors, Reference, Covariance, Replicas, .. Ratio],
            $"does not apply to '{name}', which has no cumulant");
        call.Refuse(call.Get(Covariance), [Replicas], "cannot be given with --covariance");
        call.Refuse(call.Get(Covariance) || call.Get(Replicas), [Rule], "does not apply to statistical correlations");

        var r = await RatioChoice.ReadAsync(call, id, name);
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
                classes, call.Get(Reference), r.DivideBy, r.DivideByAnalysis, r.ResolutionFrom,
                r.ResolutionFromAnalysis, token)
            : observable.HasCumulant
            ? client.DownloadCumulantsAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, errors, correction, slice, along, within,
                classes, call.Get(Reference), r.DivideBy, r.DivideByAnalysis, r.ResolutionFrom,
                r.ResolutionFromAnalysis, call.Get(Rule), token)
            : client.DownloadDensityAsync(
                id, name, format, minN, maxN, minCount, maxCount, rebin, slice, along, within, classes, call.Get(Rule),
                token));
    }
}
