using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Says which events, tracks and pairs a result is made of.</summary>
internal static class CutCaption
{
    /// <param name="spec">With its defaults filled in.</param>
    /// <param name="observable">One of its observables.</param>
    public static List<TableCut> Of(AnalysisSpec spec, ObservableSpec observable) =>
        [.. OfTracks(spec, observable), .. Cut("rejected pairs", observable.Order > 1 ? Rejected(spec.PairCuts) : [])];

    /// <summary>Without the cuts on pairs. With no observable, it takes the analysis's own particles.</summary>
    public static List<TableCut> OfTracks(AnalysisSpec spec, ObservableSpec? observable) =>
    [
        .. Cut("event cuts", Conditions(spec.EventCuts, EventColumn.UnitOf)),
        .. Cut("acceptance", [.. Species(spec.Acceptance), .. Conditions(spec.Acceptance)]),
        .. Cut("N counts", [.. Species(spec.Multiplicity), .. Conditions(spec.Multiplicity)]),
        .. Cut("particles", Conditions(observable?.Particles ?? spec.Particles)),
        .. Cut("partners", observable?.Partners is { } partners ? Conditions(partners) : []),
    ];

    /// <summary>All in one line.</summary>
    public static string Line(IEnumerable<TableCut> cuts) =>
        string.Join("; ", cuts.Select(cut => $"{cut.On}: {cut.Text}"));

    private static TableCut[] Cut(string on, IEnumerable<string> conditions) =>
        string.Join(", ", conditions) is not "" and var text ? [new(on, text)] : [];

    private static IEnumerable<string> Species(SelectionSpec selection) =>
        (selection.Species ?? []).Select(ResultCaption.SpeciesSymbol);

    private static IEnumerable<string> Conditions(SelectionSpec selection) => new[]
    {
        Condition("p_{T}", selection.Pt, " GeV"),
        Condition("η", selection.Eta),
        Condition("y", selection.Rapidity),
        selection.Azimuth is { } arcs
            ? string.Join(" or ", arcs.Select(arc => Condition("φ", arc, "°") ?? "any φ"))
            : null,
    }.OfType<string>().Concat(Conditions(selection.Cuts, _ => null));

    private static IEnumerable<string> Conditions(
        IReadOnlyDictionary<string, Interval>? cuts, Func<string, string?> unitOf) =>
        from cut in cuts?.AsEnumerable() ?? []
        select Condition(cut.Key, cut.Value, $" {unitOf(cut.Key)}".TrimEnd()) ?? $"any {cut.Key}";

    private static string? Condition(string symbol, Interval? interval, string unit = "") =>
        (interval?.Min, interval?.Max) switch
        {
            ({ } min, { } max) when min == -max => $"|{symbol}| < {Number(max)}{unit}",
            ({ } min, { } max) => $"{Number(min)} ≤ {symbol} < {Number(max)}{unit}",
            ({ } min, null) => $"{symbol} ≥ {Number(min)}{unit}",
            (null, { } max) => $"{symbol} < {Number(max)}{unit}",
            _ => null,
        };

    private static IEnumerable<string> Rejected(PairCutSpec cuts) => new[]
    {
        cuts.MinQ is { } least ? $"Q < {least} GeV" : null,
        cuts.OpeningAngle is { } angle
            ? $"angle < {angle.Degrees}°{(angle.DeltaPt is { } pt ? $" with |Δp_{{T}}| < {pt} GeV" : "")}"
            : null,
    }.OfType<string>().Concat(cuts.InDetector.Select(Rejected));

    private static string Rejected(DetectorCut cut)
    {
        var shape = cut is EllipseCut
            ? $"(Δη/{cut.DeltaEta})² + (Δφ*/{cut.DeltaPhiRadians})² < 1"
            : $"|Δη| < {cut.DeltaEta} with |Δφ*| < {cut.DeltaPhiRadians}";
        var radii = cut.Radii is [var only] ? $"at {only} m"
            : $"{(cut.MeanOverRadii ? "in the mean" : "at any")} of {cut.Radii.Count} radii from {cut.Radii.Min()} to "
                + $"{cut.Radii.Max()} m";
        return $"{shape} {radii} in {Number(cut.Field)} T{(cut.LikeSignOnly ? " if of like sign" : "")}";
    }

    private static string Number(double value) => $"{value}".Replace('-', '−');
}
