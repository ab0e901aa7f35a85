using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>Fits as tables to read.</summary>
internal static class FitText
{
    public static IEnumerable<string> Lines(Fit fit)
    {
        var slice = fit.SliceVariable is null ? "" : $", {ResultText.Label(fit.Axes[0])} {Span(fit.Edges[0])}";
        return
        [
            $"{fit.Observable}: N = {fit.MinMultiplicity} to {fit.MaxMultiplicity}{slice}{Classes(fit.EventClasses)}, "
                + ResultText.Events(fit.Events, fit.EffectiveEvents)
            + ResultText.Waves(fit.WaveFunction, fit.ReferenceKind) + Ratio(fit.DividedBy, fit.ResolutionFrom),
            fit.Formula,
            .. Terminal.Table(fit.Parameters.Select(each => new[] { Label(each), Measured(each) })),
            $"χ² = {fit.ChiSquare:F1} for {fit.DegreesOfFreedom} degrees of freedom",
            .. fit.Systematics is null ? [] : Shifts(fit.Parameters, fit.Systematics),
            .. fit.Doubtful ? ["This fit is doubtful; see its warnings."] : Array.Empty<string>(),
        ];
    }

    public static IEnumerable<string> Lines(Radii radii)
    {
        var parameters = radii.Items.First(item => item.Parameters is not null).Parameters!;
        string[] Sliced(string cell) => radii.SliceVariable is null ? [] : [cell];
        string[] header =
        [
            .. radii.Items[0].EventClasses.Select(classes => classes.Column),
            "N",
            "mean N",
            .. Sliced($"{SliceName(radii)} (GeV)"),
            .. Sliced($"mean {SliceName(radii)}"),
            .. parameters.Select(Label),
            "χ²/ndf",
        ];
        var rows = radii.Items.Select(item => (string[])
        [
            .. item.EventClasses.Select(classes => Span([classes.Min, classes.Max])),
            $"{item.MinMultiplicity} to {item.MaxMultiplicity}",
            $"{item.MeanMultiplicity:F1}",
            .. Sliced($"{item.SliceMin:G6} to {item.SliceMax:G6}"),
            .. Sliced($"{(radii.SliceVariable == SliceVariable.MT ? item.MeanMt : item.MeanKt):F3}"),
            .. item.Parameters?.Select(Measured) ?? parameters.Select(_ => "-"),
            item.Error is not null ? "failed"
                : $"{item.ChiSquare:F1}/{item.DegreesOfFreedom}{(item.Doubtful ? " doubtful" : "")}",
        ]);
        var about = ResultText.Waves(radii.WaveFunction, radii.ReferenceKind)
            + Ratio(radii.DividedBy, radii.ResolutionFrom);
        var systematics = radii.Items.Select(item => item.Systematics).FirstOrDefault(each => each is not null);
        var sources = string.Join(", ", systematics?.Sources.Select(source => source.Name) ?? []);
        return
        [
            $"{radii.Observable}{about}: {radii.Formula}",
            .. Terminal.Table([header, .. rows]),
            .. systematics is null ? [] : new[] { $"The second errors are systematic: {sources}." },
        ];
    }

    /// <summary>Each row's failure and warnings.</summary>
    public static IEnumerable<string> Remarks(Radii radii) =>
        from item in radii.Items
        from remark in item.Error is { } error ? [error] : item.Warnings
        let slice = item.Slice is null ? "" : $", {SliceName(radii)} from {item.SliceMin:G6}"
        select $"N = {item.MinMultiplicity} to {item.MaxMultiplicity}{slice}{Classes(item.EventClasses)}: {remark}";

    private static IEnumerable<string> Shifts(IReadOnlyList<FitParameter> parameters, Systematics systematics)
    {
        string Cell(int at, double? number) => ResultText.Cells((number, parameters[at].Error))[0];
        string[] Row(string source, string variation, Func<int, string> cell) =>
            [source, variation, .. parameters.Select((_, at) => cell(at))];

        var rows = systematics.Sources.SelectMany(source => systematics.Variations
            .Where(each => each.Source == source.Name)
            .Select(each => Row(
                source.Name, each.Name, at => Cell(at, each.Shift[at]) + (each.Significant[at] == true ? "*" : "")))
            .Append(Row(source.Name, "(its error)", at => Cell(at, source.Error[at]))));
        return
        [
            "",
            "The second errors are systematic, from these shifts. Those with a * are significant in Barlow's test.",
            .. Terminal.Table([Row("Source", "Variation", at => $" {parameters[at].Name}"), .. rows]),
        ];
    }

    private static string Ratio(OtherResult? divisor, OtherResult? smeared) =>
        (divisor is null ? "" : $", over '{divisor.Observable}' of {divisor.AnalysisName}")
        + (smeared is null ? "" : $", resolution from '{smeared.Observable}' of {smeared.AnalysisName}");

    private static string Classes(IEnumerable<EventClassRange> chosen) =>
        string.Concat(chosen.Select(classes => $", {classes.Column} {Span([classes.Min, classes.Max])}"));

    private static string SliceName(Radii radii) =>
        radii.SliceVariable switch { SliceVariable.KT => "kT", SliceVariable.MT => "mT", var other => $"{other}" };

    private static string Span(IReadOnlyList<double> edges) => $"{edges[0]:G6} to {edges[^1]:G6}";

    private static string Label(FitParameter parameter) =>
        parameter.Unit is null ? parameter.Name : $"{parameter.Name} ({parameter.Unit})";

    private static string Measured(FitParameter parameter) => parameter switch
    {
        { Fixed: true } => $"{parameter.Value:G6} fixed",
        { AtBound: true } => $"{parameter.Value:G6} at its bound",
        _ => string.Join(" ± ", ResultText.Cells(
            (parameter.Value, parameter.Error), parameter.SystematicError is { } error ? [error] : [])).TrimStart(),
    };
}
