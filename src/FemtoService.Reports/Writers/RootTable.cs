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
        var warnings = string.Join('\n', table.Warnings.Select(each => each.Text));
        List<RootObject> texts = [Text("about", ApiJson.Write(about))];
        texts.AddRange(warnings is "" ? [] : [Text("warnings", warnings)]);
        return texts.Concat(table.Graphs is { } graphs ? graphs.SelectMany(Graphs) : Slices(table));
    }

    public static RootObject Text(string name, string text) =>
        new(RootClasses.TObjString, name, "Collectable string class", new() { ["fString"] = text });

    /// <param name="table">With up to three axes.</param>
    /// <param name="suffix">Ends each name.</param>
    /// <param name="slice">Ends each title.</param>
    public static IEnumerable<RootObject> Histograms(ResultTable table, string suffix, string slice = "")
    {
        var bins = new RootBins(table);
        var remark = slice + (table.Warnings is [] ? "" : " (has warnings)");
        RootObject Histogram(string name, string symbol, IReadOnlyList<double?> values, IReadOnlyList<double?>? errors)
        {
            var members = bins.Fill(values, errors);
            string[] titles = [.. table.Axes.Select(axis => axis.Label), symbol, "", ""];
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

            return new(RootClasses.Histograms[table.Axes.Count - 1], name + suffix, Latex(symbol + remark), members);
        }

        foreach (var column in table.Columns.SelectMany(WithCorrelation))
        {
            var errors = column.IsCount ? [.. column.Values.Select(count => Math.Sqrt(count ?? 0))] : column.Errors;
            yield return Histogram(column.Field, column.Symbol, column.Values, errors);
            if (column.Systematic is var (sources, total))
            {
                yield return Histogram($"{column.Field}_sys", column.Symbol, column.Values, total);
                foreach (var (index, source) in sources.Index())
                {
                    var name = SourceName(column.Field, index, source.Name);
                    yield return Histogram(name, column.Symbol, column.Values, source.Errors);
                }
            }
        }

        if (table.Columns[0] is { IsCurve: false } main && main.Values.Contains(null))
        {
            double?[] marks = [.. main.Values.Select(value => value is null ? 0 : 1)];
            yield return Histogram("hasValue", "has a value", marks, errors: null);
        }
    }

    private static IEnumerable<RootObject> Slices(ResultTable table)
    {
        if (!table.IsSliced)
        {
            return Histograms(table, "");
        }

        var slices = table.Axes[0];
        return table.Split().Zip(slices.Bins).SelectMany((slice, index) => Histograms(
            slice.First, slices.Bins.Count > 1 ? $"_s{index}" : "", $", {slices.Words(slice.Second)}"));
    }

    private static IEnumerable<TableColumn> WithCorrelation(TableColumn column) => column.PlusOne is var (field, symbol)
        ? [column with { Field = field, Symbol = symbol, Values = [.. column.Values.Select(k => 1 + k)] }, column]
        : [column];

    private static IEnumerable<RootObject> Graphs(TableGraph graph)
    {
        RootObject Graph(string name, IReadOnlyList<double?> errors) => new(
            RootClasses.TGraphErrors,
            name,
            Latex($"{graph.Title};{graph.XLabel};{graph.YLabel}"),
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
