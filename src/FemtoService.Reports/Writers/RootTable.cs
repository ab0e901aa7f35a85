using FemtoService.Reports.Json;
using FemtoService.Reports.Root;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Writers;

/// <summary>A table as ROOT's objects: a histogram for each column and slice, or else its graphs.</summary>
internal static class RootTable
{
    private const int FullCircle = 20;

    private static readonly (string Sign, string Latex)[] Signs =
    [
        ("α", "#alpha"), ("η", "#eta"), ("κ", "#kappa"), ("λ", "#lambda"), ("ρ", "#rho"), ("σ", "#sigma"),
        ("φ", "#phi"), ("Δ", "#Delta"), ("Φ", "#Phi"), ("⊗", "#otimes"), ("⟨", "#LT"), ("⟩", "#GT"),
        ("′", "'"), ("−", "-"), ("–", "-"),
    ];

    public static IEnumerable<RootObject> Of(ResultTable table)
    {
        var about = new
        {
            table.Description,
            Qualifiers = table.Qualifiers.ToDictionary(each => each.Field, each => each.Value),
            Cuts = table.Cuts.ToDictionary(cut => cut.On, cut => Markup.Plain(cut.Text)),
            Slices = table.IsSliced ? table.Axes[0].Bins.Select(bin => new[] { bin.Low, bin.High }) : null,
        };
        return Texts(about, table.Warnings).Concat(
            table.Graphs?.SelectMany(graph => Graphs(graph, WarningRemark(table))) ?? Slices(table));
    }

    /// <summary>What a result is about, as JSON, and any warnings.</summary>
    public static IEnumerable<RootObject> Texts(object about, IReadOnlyList<TableWarning> warnings)
    {
        yield return Text("about", ApiJson.Write(about));
        if (warnings.Count > 0)
        {
            yield return Text("warnings", string.Join('\n', warnings.Select(each => each.Text)));
        }
    }

    public static RootObject Text(string name, string text) =>
        new(RootClasses.TObjString, name, "Collectable string class", new() { ["fString"] = text });

    /// <param name="table">With up to three axes.</param>
    /// <param name="suffix">Ends each name.</param>
    /// <param name="subject">Follows the symbol in each title.</param>
    public static IEnumerable<RootObject> Histograms(ResultTable table, string suffix, string subject = "")
    {
        var bins = new RootBins(table);
        RootObject Histogram(TableColumn column)
        {
            var members = bins.Fill(column);
            string[] titles = [.. table.Axes.Select(axis => axis.Label), column.Symbol, "", ""];
            foreach (var (index, axis) in "xyz".Index())
            {
                members[$"f{char.ToUpperInvariant(axis)}axis"] = new RootValues(bins.Axis(index))
                {
                    ["fName"] = $"{axis}axis",
                    ["fTitle"] = Latex(titles[index]),

                    // At 0, ROOT keeps the title clear of the labels.
                    ["fTitleOffset"] = axis == 'y' ? 0 : 1,
                };
            }

            var title = column.Symbol + subject + MissingRemark(column) + WarningRemark(table);
            return new(RootClasses.Histograms[table.Axes.Count - 1], column.Field + suffix, Latex(title), members);
        }

        return table.Columns.SelectMany(WithCorrelation).SelectMany(WithEachError).Concat(Masks(table))
            .Select(Histogram);
    }

    private static IEnumerable<RootObject> Slices(ResultTable table)
    {
        var areSeveral = table.IsSliced && table.Axes[0].Bins.Count > 1;
        return table.Slices().SelectMany((slice, index) =>
            Histograms(slice.Table, areSeveral ? $"_s{index}" : "", slice.Words is null ? "" : $", {slice.Words}"));
    }

    private static IEnumerable<TableColumn> WithCorrelation(TableColumn column) => column.PlusOne is var (field, symbol)
        ? [column with { Field = field, Symbol = symbol, Values = [.. column.Values.Select(k => 1 + k)] }, column]
        : [column];

    private static IEnumerable<TableColumn> WithEachError(TableColumn column) =>
        column.Systematic is not var (sources, total) ? [column] :
        [
            column,
            column with { Field = $"{column.Field}_sys", Errors = total },
            .. sources.Select((source, index) =>
                column with { Field = SourceName(column.Field, index, source.Name), Errors = source.Errors }),
        ];

    /// <summary>Tell a missing value from a true 0, for each column that has one.</summary>
    private static IEnumerable<TableColumn> Masks(ResultTable table) =>
        from each in table.Columns.Index()
        where each.Item.Values.Contains(null)
        select new TableColumn(
            each is (0, { IsCurve: false }) ? "hasValue" : $"{each.Item.Field}_hasValue",
            $"{each.Item.Symbol} has a value",
            [.. each.Item.Values.Select(value => value is null ? 0 : 1)]);

    /// <summary>Whoever draws a histogram then sees that some of its zeros stand for nothing.</summary>
    private static string MissingRemark(TableColumn column)
    {
        var values = column.Values.Count(value => value is null);
        var errors = column.Errors?.Where((error, row) => error is null && column.Values[row] is not null).Count();
        return (values, errors) switch
        {
            ( > 0, > 0) => $" (bins without a value: {values}, without an error: {errors})",
            ( > 0, _) => $" (bins without a value: {values})",
            (_, > 0) => $" (bins without an error: {errors})",
            _ => "",
        };
    }

    private static string WarningRemark(ResultTable table) => table.Warnings is [] ? "" : " (has warnings)";

    private static IEnumerable<RootObject> Graphs(TableGraph graph, string remark)
    {
        RootObject Graph(string name, IReadOnlyList<double?> errors) => new(
            RootClasses.TGraphErrors,
            name,
            Latex(
                graph.Title + (errors.Contains(null) ? " (has points without an error)" : "")
                + $"{remark};{graph.XLabel};{graph.YLabel}"),
            new()
            {
                ["fNpoints"] = graph.X.Length,
                ["fX"] = graph.X,
                ["fY"] = graph.Y,
                ["fEX"] = new double[graph.X.Length],
                ["fEY"] = errors.Select(error => error ?? 0).ToArray(),
                ["fMarkerStyle"] = FullCircle,
            });

        return graph.Systematic is not var (sources, total) ? [Graph(graph.Name, graph.Errors)] :
        [
            Graph(graph.Name, graph.Errors),
            Graph($"{graph.Name}_sys", total),
            .. sources.Select((source, index) => Graph(SourceName(graph.Name, index, source.Name), source.Errors)),
        ];
    }

    /// <summary>Different sources can have the same safe name, so they are numbered too.</summary>
    private static string SourceName(string name, int index, string source) =>
        $"{name}_sys{index + 1}_{SafeName.Of(source, 40)}";

    private static string Latex(string label) =>
        Signs.Aggregate(label, (all, each) => all.Replace(each.Sign, each.Latex));
}
