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
            + ResultText.Waves(fit.WaveFunction, fit.ReferenceKind),
            fit.Formula,
            .. Terminal.Table(fit.Parameters.Select(each => new[] { Label(each), Measured(each) })),
            $"χ² = {fit.ChiSquare:F1} for {fit.DegreesOfFreedom} degrees of freedom",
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
            .. parameters.Select(Label),
            "χ²/ndf",
        ];
        var rows = radii.Items.Select(item => (string[])
        [
            .. item.EventClasses.Select(classes => Span([classes.Min, classes.Max])),
            $"{item.MinMultiplicity} to {item.MaxMultiplicity}",
            $"{item.MeanMultiplicity:F1}",
            .. Sliced($"{item.SliceMin:G6} to {item.SliceMax:G6}"),
            .. item.Parameters?.Select(Measured) ?? parameters.Select(_ => "-"),
            item.Error is not null ? "failed"
                : $"{item.ChiSquare:F1}/{item.DegreesOfFreedom}{(item.Doubtful ? " doubtful" : "")}",
        ]);
        var waves = ResultText.Waves(radii.WaveFunction, radii.ReferenceKind);
        return [$"{radii.Observable}{waves}: {radii.Formula}", .. Terminal.Table([header, .. rows])];
    }

    /// <summary>Each row's failure and warnings.</summary>
    public static IEnumerable<string> Remarks(Radii radii) =>
        from item in radii.Items
        from remark in item.Error is { } error ? [error] : item.Warnings
        let slice = item.Slice is null ? "" : $", {SliceName(radii)} from {item.SliceMin:G6}"
        select $"N = {item.MinMultiplicity} to {item.MaxMultiplicity}{slice}{Classes(item.EventClasses)}: {remark}";

    private static string Classes(IEnumerable<EventClassRange> chosen) =>
        string.Concat(chosen.Select(classes => $", {classes.Column} {Span([classes.Min, classes.Max])}"));

    private static string SliceName(Radii radii) =>
        radii.SliceVariable switch { SliceVariable.KT => "kT", SliceVariable.MT => "mT", var other => $"{other}" };

    private static string Span(IReadOnlyList<double> edges) => $"{edges[0]:G6} to {edges[^1]:G6}";

    private static string Label(FitParameter parameter) =>
        parameter.Unit is null ? parameter.Name : $"{parameter.Name} ({parameter.Unit})";

    private static string Measured(FitParameter parameter) =>
        string.Join(" ± ", ResultText.Cells((parameter.Value, parameter.Error))).TrimStart();
}
