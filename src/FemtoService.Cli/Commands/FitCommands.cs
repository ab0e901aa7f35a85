using System.CommandLine;
using FemtoService.Client;
using static FemtoService.Cli.ResultFlags;

namespace FemtoService.Cli.Commands;

/// <summary>The commands for one fit, and for a table of them.</summary>
internal static class FitCommands
{
    private static readonly Option<double?> Min = Choices.Number("--min", "Fit only the bins above this Q, in GeV");
    private static readonly Option<double?> Max = Choices.Number("--max", "Fit only the bins below this Q, in GeV");

    private static readonly Option<FitModel?> Model =
        Choices.Of<FitModel>("--model", "The shape of the peak. By default gaussian");

    private static readonly Option<double?> GapMin =
        Choices.Number("--exclude-min", "The start of an interval of Q to leave out, in GeV");

    private static readonly Option<double?> GapMax = Choices.Number("--exclude-max", "The end of that interval");

    private static readonly Option<FitBackground?> Background =
        Choices.Of<FitBackground>("--background", "A factor on the whole model. By default none");

    private static readonly Option<CoulombFactor?> Coulomb =
        Choices.Of<CoulombFactor>("--coulomb", "The Coulomb force of a point, or of the source. By default none");

    private static readonly Option<string[]> Fix = new("--fix")
    {
        Description = "Hold parameters at a value, as lambda:1,alpha:1.5",
        HelpName = "name:value",
    };

    private static readonly Option<string[]> Bounds = new("--bounds")
    {
        Description = "Keep parameters within a range, as lambda:0..1,radius:2..",
        HelpName = "name:range",
    };

    private static readonly Option<string[]> Vary = new("--vary")
    {
        Description = "Fit again for a systematic error, as range:max=0.25 or 'background=linear max=0.5'. Repeat it "
            + "for each variation",
        HelpName = "source:options",
    };

    private static readonly Option<string> Ranges = new("--ranges")
    {
        Description = "Ranges of N, as 2-10,11-30,31-. By default the classes, or four with equal numbers of pairs",
    };

    private static readonly Option<string> Parameter =
        new("--parameter") { Description = "Plot only this parameter, such as radius or lambda" };

    private static readonly Option<RadiiAxis?> Against =
        Choices.Of<RadiiAxis>("--against", "Plot only against N or its cube root, the slices or the event classes");

    private static readonly Option<string> By =
        new("--by") { Description = "Fit each mixing class of this event column", HelpName = "column" };

    public static Command Fit() => Create(
        "fit",
        "Fit a model, and print its parameters or save its curve",
        FitAsync,
        [MinN, MaxN, Along, Within, .. PlotFlags.All]);

    public static Command Radii() => Create(
        "radii",
        "Print or save λ and R against N, kT or a class",
        RadiiAsync,
        [Ranges, By, Parameter, Against, PlotFlags.Bare]);

    private static Command Create(string name, string description, Func<Invocation, Task> run, Option[] own)
    {
        var command = new Command(name, description) { Id, Observable };
        Option[] shared =
            [Model, Min, Max, GapMin, GapMax, Background, Coulomb, Slice, Rebin, MinCount, MaxCount, Classes];
        Option[] ofPublication = [Fix, Bounds, .. Ratio, Vary, Rule];
        Array.ForEach(
            [.. shared, Reference, .. ofPublication, .. own, FileOutput.FormatFlag, FileOutput.PathFlag], command.Add);
        return Invocation.Runs(command, run);
    }

    private static async Task<FitRequest> RequestAsync(Invocation call, Guid id)
    {
        var observable = await ObservableNames.FindAsync(call, id, call.Get(Observable));
        return Request(call, await RatioChoice.ReadAsync(call, id, observable.Name));
    }

    private static FitRequest Request(Invocation call, RatioChoice ratio) => new()
    {
        Observable = call.Get(Observable),
        Model = call.Get(Model),
        Min = call.Get(Min),
        Max = call.Get(Max),
        ExcludeMin = call.Get(GapMin),
        ExcludeMax = call.Get(GapMax),
        Background = call.Get(Background),
        Coulomb = call.Get(Coulomb),
        Slice = call.Get(Slice),
        Rebin = call.Get(Rebin),
        MinCount = call.Get(MinCount),
        MaxCount = call.Get(MaxCount),
        MinMultiplicity = call.Get(MinN),
        MaxMultiplicity = call.Get(MaxN),
        Within = call.Get(Within),
        EventClasses = call.Get(Classes),
        Reference = call.Get(Reference),
        Fix = Joined(',', call.Get(Fix)),
        Bounds = Joined(',', call.Get(Bounds)),
        DivideBy = ratio.DivideBy,
        DivideByAnalysis = ratio.DivideByAnalysis,
        ResolutionFrom = ratio.ResolutionFrom,
        ResolutionFromAnalysis = ratio.ResolutionFromAnalysis,
        Vary = Joined(';', call.Get(Vary)),
        Systematics = call.Get(Rule),
    };

    private static string? Joined(char separator, string[]? parts) =>
        parts is [_, ..] ? string.Join(separator, parts) : null;

    private static async Task FitAsync(Invocation call)
    {
        var output = FileOutput.IsAskedFor(call) ? FileOutput.OfResult(call) : null;
        call.Refuse(output is null, [Along], "needs --output or --format");
        call.Refuse(output?.Kind.IsPlot != true, PlotFlags.All, "applies only to a plot");
        var id = await call.IdAsync(Id);
        var f = await RequestAsync(call, id);
        var fit = await call.Client.FitAsync(id, f, call.Token);
        if (output is not null)
        {
            await output.DeliverAsync(call.Client.DownloadFitAsync(
                id, f.Observable, output.Format!.Value, f.Model, f.Min, f.Max, f.ExcludeMin, f.ExcludeMax,
                f.Background, f.Coulomb, f.Slice, f.Rebin, f.MinCount, f.MaxCount, f.MinMultiplicity, f.MaxMultiplicity,
                f.Within, call.Get(Along), f.Correction, f.EventClasses, f.Reference, f.Fix, f.Bounds, f.DivideBy,
                f.DivideByAnalysis, f.ResolutionFrom, f.ResolutionFromAnalysis, f.Vary, f.Systematics,
                call.Get(PlotFlags.Quantity), call.Get(PlotFlags.XMax), call.Get(PlotFlags.YMin),
                call.Get(PlotFlags.YMax), PlotFlags.IsBare(call), call.Token));
        }
        else
        {
            call.Terminal.Print(fit, FitText.Lines(fit));
        }

        call.Terminal.Warn([.. fit.Warnings, .. fit.AnalysisWarnings]);
    }

    private static async Task RadiiAsync(Invocation call)
    {
        var output = FileOutput.IsAskedFor(call) ? FileOutput.OfResult(call, mayBeZip: true) : null;
        var isZip = output?.Kind == FileKind.Zip;
        call.Refuse(isZip || output is null, [Parameter, Against], "applies only to a plot");
        call.Refuse(output?.Kind.IsPlot != true, [PlotFlags.Bare], "applies only to a plot");
        var client = call.Client;
        var id = await call.IdAsync(Id);
        var f = await RequestAsync(call, id);
        var ranges = call.Get(Ranges);
        var by = call.Get(By);
        var radii = await client.GetRadiiAsync(
            id, f.Observable, f.Model, f.Min, f.Max, f.ExcludeMin, f.ExcludeMax, f.Background, f.Coulomb, f.Slice,
            f.Rebin, f.MinCount, f.MaxCount, ranges, parameter: null, against: null, f.Correction, f.EventClasses, by,
            f.Reference, f.Fix, f.Bounds, f.DivideBy, f.DivideByAnalysis, f.ResolutionFrom, f.ResolutionFromAnalysis,
            f.Vary, f.Systematics, bare: null, call.Token);
        if (output is not null)
        {
            await output.DeliverAsync(isZip
                ? client.ExportRadiiAsync(
                    id, f.Observable, f.Model, f.Min, f.Max, f.ExcludeMin, f.ExcludeMax, f.Background, f.Coulomb,
                    f.Slice, f.Rebin, f.MinCount, f.MaxCount, ranges, output.Format, f.Correction,
                    f.EventClasses, by, f.Reference, f.Fix, f.Bounds, f.DivideBy, f.DivideByAnalysis, f.ResolutionFrom,
                    f.ResolutionFromAnalysis, f.Vary, f.Systematics, call.Token)
                : client.DownloadRadiiAsync(
                    id, f.Observable, output.Format!.Value, f.Model, f.Min, f.Max, f.ExcludeMin, f.ExcludeMax,
                    f.Background, f.Coulomb, f.Slice, f.Rebin, f.MinCount, f.MaxCount, ranges, call.Get(Parameter),
                    call.Get(Against), f.Correction, f.EventClasses, by, f.Reference, f.Fix, f.Bounds, f.DivideBy,
                    f.DivideByAnalysis, f.ResolutionFrom, f.ResolutionFromAnalysis, f.Vary, f.Systematics,
                    PlotFlags.IsBare(call), call.Token));
        }
        else
        {
            call.Terminal.Print(radii, FitText.Lines(radii));
        }

        call.Terminal.Warn([.. FitText.Remarks(radii), .. radii.AnalysisWarnings]);
    }
}
