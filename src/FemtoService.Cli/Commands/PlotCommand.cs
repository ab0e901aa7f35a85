using System.CommandLine;
using FemtoService.Client;
using static FemtoService.Cli.PlotFlags;
using static FemtoService.Cli.ResultFlags;

namespace FemtoService.Cli.Commands;

internal static class PlotCommand
{
    private static readonly Option<string> Output =
        new("--output", "-o") { Description = "The file: .pdf, .png or .svg", HelpName = "file", Required = true };

    private static readonly Option<string> Ranges =
        new("--ranges") { Description = "Ranges of N, as 2-10,11-30,31-. By default all as one" };

    private static readonly Option<Correction[]> Corrections =
        Choices.ListOf<Correction>("--corrections", "The corrections to overlay, joined by commas. By default exact");

    private static readonly Option<TypedId> Compare =
        TypedId.Option("--compare", IdKind.Analysis, "Overlay this analysis, above the ratio of the two");

    private static readonly Option<string> By =
        new("--by") { Description = "Draw each mixing class of this event column", HelpName = "column" };

    private static readonly Option<PlotLayout?> Layout =
        Choices.Of<PlotLayout>("--layout", "A frame for each range, slice and projection, or one for all");

    public static Command Create()
    {
        var command = new Command("plot", "Draw an observable in ranges of N, or beside another analysis")
        {
            Id, Observable, Output, Ranges, Corrections, Compare, By, Layout,
        };
        Option[] ofResult = [Slice, Along, Within, Rebin, MinCount, MaxCount, Classes, Errors, Reference, Rule];
        Array.ForEach([.. All, .. ofResult, .. Ratio], command.Add);
        return Invocation.Runs(command, PlotAsync);
    }

    private static async Task PlotAsync(Invocation call)
    {
        var output = FileOutput.OfPlot(call, call.Get(Output)!);
        var (id, other) = (await call.IdAsync(Id), await call.IdAsync(Compare));
        var name = (await ObservableNames.FindAsync(call, id, call.Get(Observable))).Name;
        var r = await RatioChoice.ReadAsync(call, id, name);
        var corrections = call.Get(Corrections) is [_, ..] given
            ? string.Join(',', given.Select(each => Choices.Spell(each)))
            : null;
        await output.DeliverAsync(call.Client.PlotObservableAsync(
            id, name, call.Get(Ranges), corrections, other, call.Get(Quantity), call.Get(Errors), call.Get(Rebin),
            call.Get(MinCount), call.Get(MaxCount), call.Get(XMax), call.Get(YMin), call.Get(YMax), call.Get(Slice),
            call.Get(Along), call.Get(Within), call.Get(Classes), call.Get(By), call.Get(Reference), r.DivideBy,
            r.DivideByAnalysis, r.ResolutionFrom, r.ResolutionFromAnalysis, call.Get(Rule), call.Get(Layout),
            output.Format, IsBare(call), call.Token));

        List<string> warnings = [];
        foreach (var each in new[] { id, other }.OfType<Guid>())
        {
            warnings.AddRange((await call.Client.GetAnalysisAsync(each, cancellationToken: call.Token)).Warnings);
        }

        call.Terminal.Warn(warnings.Distinct());
    }
}
