using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;

namespace FemtoService.Reports.Views;

/// <summary>What a plot says of two analyses beyond their points: their ratio, and how their specs differ.</summary>
/// <param name="own">A, the one that is asked for.</param>
/// <param name="other">B, the one that it is compared with.</param>
/// <param name="sharesEvents">Whether a dataset is in both.</param>
internal sealed class Comparison(AnalysisContext own, AnalysisContext other, bool sharesEvents)
{
    private const int MostDifferences = 6;
    private const int MostValueLength = 40;

    public string LetterOf(AnalysisContext analysis) => analysis.Id == own.Id ? "A" : "B";

    /// <summary>Of each series of A to its counterpart, in the bins that both have.</summary>
    public PointPanel RatioPanel(PointPanel upper, IReadOnlyList<PlotPart> parts, PlotChoice choice)
    {
        // κ passes through zero, and so does K. The ratio of K is therefore that of 1 + K.
        var isDifference = choice.Quantity == PlotQuantity.Cumulant;
        var offset = choice.Quantity == PlotQuantity.Normalized ? 1 : 0;
        var drawn = parts.Zip(upper.Series, (part, series) => (Part: part, Series: series.Raised(offset))).ToList();
        var ratios =
            from a in drawn
            from b in drawn
            where a.Part.Of.Analysis.Id == own.Id && b.Part.Of.Analysis.Id == other.Id && Correspond(a.Part, b.Part)
            let style = (a.Part.Slice is null && b.Part.Slice is not null ? b : a).Series.Style
            select new PointSeries("", style, [.. Combined(a.Series.Points, b.Series.Points, isDifference)]);
        var label = isDifference ? "A − B" : choice.Quantity == PlotQuantity.Density ? "A / B" : "C_{A} / C_{B}";
        return new(upper.XAxis, label, [.. ratios])
        {
            Baseline = isDifference ? 0 : 1,
            Limits = new(upper.Limits.XMax),
            WhenEmpty = "No bin in common",
        };
    }

    /// <summary>The differences that bear on an observable, and what to know of the ratio's errors.</summary>
    public IEnumerable<string> Lines(string observable)
    {
        static string Shown(string? value) => Plot.Literal(value?.Replace("\"", "") ?? "none", MostValueLength);

        var inObservable = $"observables[{observable}].";
        string? Words(SpecDifference each) => each.Path.Split('[')[0] switch
        {
            "datasetIds" => "other datasets",
            "variations" => "other variations",
            "observables" when !each.Path.StartsWith(inObservable, StringComparison.Ordinal) => null,
            _ => $"{each.Path.Replace(inObservable, "")}: {Shown(each.Value)} → {Shown(each.OtherValue)}",
        };

        var all = SpecDifference.Between(own.Spec, other.Spec).Select(Words).OfType<string>().Distinct().ToList();
        var more = all.Count > MostDifferences ? $"; and {all.Count - MostDifferences} more" : "";
        yield return all is []
            ? "A and B have the same spec for this observable"
            : $"from A to B: {string.Join("; ", all.Take(MostDifferences))}{more}";
        if (sharesEvents)
        {
            yield return "A and B share events, but the lower errors take them as independent";
        }
    }

    private static bool Correspond(PlotPart a, PlotPart b) =>
        (a.Of.Asked, a.Of.Correction, a.Projection) == (b.Of.Asked, b.Of.Correction, b.Projection) && a.IsIn(b.Slice);

    private static IEnumerable<PlotPoint> Combined(
        IEnumerable<PlotPoint> ofOwn, IEnumerable<PlotPoint> ofOther, bool isDifference)
    {
        // Edges that were computed in two ways can differ in their last digits.
        static (float, float) Bin(PlotPoint point) => ((float)point.Low, (float)point.High);
        static double? Quadrature(double? a, double? b) => a is { } x && b is { } y ? double.Hypot(x, y) : null;

        return
            from a in ofOwn
            join b in ofOther on Bin(a) equals Bin(b)
            where isDifference || b.Value != 0
            let ratio = a.Value / b.Value
            select isDifference
                ? new PlotPoint(a.Low, a.High, a.Value - b.Value, Quadrature(a.Error, b.Error))
                : new(a.Low, a.High, ratio, Quadrature(a.Error, ratio * b.Error) / Math.Abs(b.Value));
    }
}
