using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>The correction factors as a table, and as Figures 1 to 3 of the paper.</summary>
/// <param name="analysis">The analysis that they belong to.</param>
/// <param name="observable">The observable whose particles n counts; null for the analysis's own particles.</param>
/// <param name="all">The factors of each N that occurs.</param>
/// <param name="classes">The mixing classes that they are confined to.</param>
internal sealed class FactorFigures(
    AnalysisContext analysis,
    string? observable,
    IReadOnlyList<MultiplicityFactors> all,
    IReadOnlyList<EventClassRange> classes)
{
    private const int DefaultDistributions = 6;
    private const double ShownShare = 0.75;

    // Beyond this, the error bar of an inverse is far from symmetric, and would fill the plot.
    private const double MaxRelativeError = 0.2;

    private delegate (double? Value, double? Error) Quantity(MultiplicityFactors item);

    private string Subject => $"n counts the particles of {(observable is null ? "the analysis" : $"'{observable}'")}"
        + InClasses;

    private string InClasses => ClassCaption.Clause(classes);

    private List<TableCut> Cuts =>
        CutCaption.OfTracks(analysis.Spec, analysis.Spec.Observables.FirstOrDefault(each => each.Name == observable));

    public Exportable AsExportable() =>
        new(new ItemList<MultiplicityFactors> { Items = all }, new(Table), () => Figure(FactorFigure.Factors));

    /// <param name="figure">Which one to draw.</param>
    /// <param name="multiplicities">For Figure 1, the N to show. By default six from the whole range.</param>
    public Plot Figure(FactorFigure figure, IEnumerable<int>? multiplicities = null)
    {
        if (figure == FactorFigure.CountDistribution)
        {
            return Distributions(multiplicities);
        }

        // The few events of a rare N give errors that would dwarf everything else.
        var (shown, least) = Frequent();
        var axis = Axis(shown);
        PointSeries Series(string label, int style, Quantity quantity) => new(
            label,
            style,
            PointSeries.PointsOf(axis, shown.Select(n => quantity(n).Value), shown.Select(n => quantity(n).Error)));
        PointSeries Inverse(string label, int style, double offset, Quantity inverse) => Series(label, style, n =>
            inverse(n) is var (value, error) && error < MaxRelativeError * value ? (value + offset, error) : default);
        PointSeries Multinomial(string label, int style, Func<MultiplicityFactors, double?> factor) =>
            Series(label, style, n => (factor(n) > 0 ? 1 / factor(n) - 1 : null, 0)) with { IsHollow = true };

        var (label, series) = figure switch
        {
            FactorFigure.Factors => ("correction factor", new[]
            {
                Series("F_{2}", 1, n => (n.F2, n.F2Error)),
                Series("F_{3}", 0, n => (n.F3, n.F3Error)),
                Series("G_{3}", 2, n => (n.G3, n.G3Error)),
            }),
            FactorFigure.InverseFactors => ("inverse factor", new[]
            {
                Inverse("1/F_{2}", 1, 0, n => (n.InverseF2, n.InverseF2Error)),
                Inverse("1/F_{3}", 0, 0, n => (n.InverseF3, n.InverseF3Error)),
            }),
            _ => ("1/F − 1", new[]
            {
                Inverse("order 2, exact", 1, -1, n => (n.InverseF2, n.InverseF2Error)),
                Inverse("order 3, exact", 0, -1, n => (n.InverseF3, n.InverseF3Error)),
                Multinomial("order 2, N-multinomial", 1, n => n.MultinomialF2),
                Multinomial("order 3, N-multinomial", 0, n => n.MultinomialF3),
            }),
        };

        // The paper's figures end at the third order.
        PointSeries[] ofFourthOrder = figure switch
        {
            _ when analysis.Spec.Observables.All(each => each.Order < 4) => [],
            FactorFigure.Factors =>
                [Series("F_{4}", 3, n => (n.F4, n.F4Error)), Series("G_{4}", 4, n => (n.G4, n.G4Error))],
            FactorFigure.InverseFactors => [Inverse("1/F_{4}", 3, 0, n => (n.InverseF4, n.InverseF4Error))],
            _ =>
            [
                Inverse("order 4, exact", 3, -1, n => (n.InverseF4, n.InverseF4Error)),
                Multinomial("order 4, N-multinomial", 3, n => n.MultinomialF4),
            ],
        };
        var precision = figure == FactorFigure.Factors ? "" : $" and an error below {100 * MaxRelativeError:0}%";
        var baseline = figure == FactorFigure.Approximations ? 0 : 1;
        return Captioned(
            new(axis, label, [.. series, .. ofFourthOrder]) { Baseline = baseline },
            $"Each N with at least {least} events{precision}{InClasses}; dashed: Poisson, F = 1");
    }

    private static TableAxis Axis(IEnumerable<MultiplicityFactors> items) =>
        TableAxis.OfWhole("N", "multiplicity", items.Select(item => item.Multiplicity));

    private static IEnumerable<PlotPoint> Frequencies(MultiplicityFactors item) =>
        from entry in item.CountFrequencies.Index()
        let share = entry.Item
        where share > 0
        select new PlotPoint(entry.Index - 0.5, entry.Index + 0.5, share, Math.Sqrt(share * (1 - share) / item.Events));

    /// <summary>Each N with enough events for a subsample, or with fewer if that would leave out too many.</summary>
    private (List<MultiplicityFactors> Items, long LeastEvents) Frequent()
    {
        var least = 1L;
        var covered = 0L;
        var total = all.Sum(item => item.Events);
        foreach (var item in all.OrderByDescending(item => item.Events).TakeWhile(_ => covered < ShownShare * total))
        {
            least = Math.Min(item.Events, analysis.Spec.Mixing.MinEvents);
            covered = covered + item.Events;
        }

        return ([.. all.Where(item => item.Events >= least && item.MeanCount > 0)], least);
    }

    private Plot Distributions(IEnumerable<int>? asked)
    {
        var candidates = Frequent().Items is { Count: > 0 } frequent ? frequent : all;
        var chosen = asked?.Select(Find) ?? candidates.Index()
            .GroupBy(entry => entry.Index * DefaultDistributions / candidates.Count, entry => entry.Item)
            .Select(part => part.MaxBy(item => item.Events)!);
        var series = chosen.Select((item, index) =>
            new PointSeries($"N = {item.Multiplicity}", index, [.. Frequencies(item)]) { IsJoined = true });
        return Captioned(
            new(TableAxis.OfWhole("n", "count", [0]), "relative frequency R_{nN}", [.. series]),
            $"The distribution of n at fixed N, with binomial errors; {Subject}");
    }

    private Plot Captioned(PointPanel panel, string subtitle) => new(panel)
    {
        Title = analysis.Name,
        Subtitle = subtitle,
        Details = [CutCaption.Line(Cuts)],
        Warnings = analysis.Warnings,
    };

    private MultiplicityFactors Find(int multiplicity) => all.FirstOrDefault(item => item.Multiplicity == multiplicity)
        ?? throw new FaultsException("multiplicities", $"No event has N = {multiplicity}.");

    private ResultTable Table()
    {
        TableColumn Measured(string field, string symbol, Quantity quantity) =>
            new(field, symbol, [.. all.Select(n => quantity(n).Value)], [.. all.Select(n => quantity(n).Error)]);
        TableColumn Column(string field, string symbol, Func<MultiplicityFactors, double?> value) =>
            new(field, symbol, [.. all.Select(value)]);

        return new ResultTable
        {
            Name = (observable is null ? "factors" : $"factors-{SafeName.Of(observable, 20)}")
                + ClassCaption.Suffix(classes),
            Qualifiers = [.. ClassCaption.Qualifiers(classes)],
            Description = $"{analysis.Name}: the correction factors at each multiplicity N, where {Subject}.",
            Spec = analysis.Spec,
            Axes = [Axis(all)],
            Cuts = Cuts,
            Warnings = TableWarning.Of(analysis.Warnings),
            Columns =
            [
                Measured("f2", "F_{2}", n => (n.F2, n.F2Error)),
                Measured("f3", "F_{3}", n => (n.F3, n.F3Error)),
                Measured("g3", "G_{3}", n => (n.G3, n.G3Error)),
                Measured("inverseF2", "1/F_{2}", n => (n.InverseF2, n.InverseF2Error)),
                Measured("inverseF3", "1/F_{3}", n => (n.InverseF3, n.InverseF3Error)),
                Measured("meanCount", "mean n", n => (n.MeanCount, n.MeanCountError)),
                Column("multinomialF2", "N-multinomial F2", n => n.MultinomialF2),
                Column("multinomialF3", "N-multinomial F3", n => n.MultinomialF3),
                Column("events", "events", n => n.Events),
                Measured("f4", "F_{4}", n => (n.F4, n.F4Error)),
                Measured("g4", "G_{4}", n => (n.G4, n.G4Error)),
                Measured("inverseF4", "1/F_{4}", n => (n.InverseF4, n.InverseF4Error)),
                Column("multinomialF4", "N-multinomial F4", n => n.MultinomialF4),
            ],
        };
    }
}
