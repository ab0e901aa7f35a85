using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Reports.Tables;

/// <summary>A binned result, as every file format sees it. Rows are row-major over the axes.</summary>
internal sealed record ResultTable
{
    /// <summary>Made by <see cref="SafeName"/>, and unique within an export.</summary>
    public required string Name { get; init; }

    /// <summary>What the table shows. It may hold text that users typed.</summary>
    public required string Description { get; init; }

    /// <summary>That of the analysis that it comes from; null for a table about a dataset.</summary>
    public required AnalysisSpec? Spec { get; init; }

    public required IReadOnlyList<TableAxis> Axes { get; init; }

    /// <summary>Whether the first axis is that of the slices.</summary>
    public bool IsSliced { get; init; }

    /// <summary>For a table whose rows stand at measured means: its points, in place of bins. Otherwise null.</summary>
    public IEnumerable<TableGraph>? Graphs { get; init; }

    /// <summary>The main result comes first.</summary>
    public required IReadOnlyList<TableColumn> Columns { get; init; }

    public IReadOnlyList<Qualifier> Qualifiers { get; init; } = [];

    public IReadOnlyList<TableCut> Cuts { get; init; } = [];

    /// <summary>What to know before quoting it. These may hold what users typed.</summary>
    public IReadOnlyList<TableWarning> Warnings { get; init; } = [];

    /// <summary>The description, followed by every warning.</summary>
    public string FullDescription =>
        string.Concat(Warnings.Select(each => $" Warning: {each.Text}").Prepend(Description));

    public int Rows => Columns[0].Values.Count;

    public (double Low, double High) BinOf(int row, int axis)
    {
        var stride = Axes.Skip(axis + 1).Aggregate(1, (product, inner) => product * inner.Bins.Count);
        return Axes[axis].Bins[row / stride % Axes[axis].Bins.Count];
    }

    /// <summary>Each slice as a table, with its range in words. Without slices, the table itself and null.</summary>
    public IEnumerable<(ResultTable Table, string? Words)> Slices() =>
        IsSliced ? Split().Zip(Axes[0].Bins, (slice, bin) => (slice, (string?)Axes[0].Words(bin))) : [(this, null)];

    /// <summary>A table for each bin of the leading axis, without that axis.</summary>
    public IEnumerable<ResultTable> Split() => Axes[0].Bins.Select((_, index) =>
    {
        var rows = Rows / Axes[0].Bins.Count;
        double?[] Part(IEnumerable<double?> cells) => [.. cells.Skip(index * rows).Take(rows)];
        return this with
        {
            Name = $"{Name}-s{index}",
            Axes = [.. Axes.Skip(1)],
            IsSliced = false,
            Columns =
            [
                .. Columns.Select(column => column with
                {
                    Values = Part(column.Values),
                    Errors = column.Errors is null ? null : Part(column.Errors),
                    Systematic = column.Systematic?.Select(Part),
                }),
            ],
        };
    });
}

/// <param name="Symbol">With a subscript written _{so}.</param>
/// <param name="Unit">Null if it has none.</param>
/// <param name="Bins">Ascending, and perhaps with gaps.</param>
internal sealed record TableAxis(string Symbol, string? Unit, IReadOnlyList<(double Low, double High)> Bins)
{
    /// <summary>If it counts something: the name of that field. Each bin is then one whole number.</summary>
    public string? WholeField { get; private init; }

    /// <summary>If each bin is a range of whole numbers, from half a unit below it to half a unit above.</summary>
    public bool IsWholeRanges { get; private init; }

    /// <summary>The names of a bin's ends, in place of "low" and "high".</summary>
    public (string Low, string High)? Fields { get; init; }

    public bool IsWhole => WholeField is not null || IsWholeRanges;

    public string Label => LabelWith(Symbol);

    public string TexLabel => LabelWith(Tex.Of(Symbol));

    public static TableAxis OfEdges(string symbol, string? unit, double[] edges) =>
        new(symbol, unit, [.. edges.Zip(edges.Skip(1))]);

    public static TableAxis OfWhole(string symbol, string field, IEnumerable<int> values) =>
        new(symbol, null, [.. values.Select(value => (value - 0.5, value + 0.5))]) { WholeField = field };

    public static TableAxis OfWholeRanges(string symbol, string field, IEnumerable<(int Min, int Max)> ranges) =>
        new(symbol, null, [.. ranges.Select(range => (range.Min - 0.5, range.Max + 0.5))])
        {
            IsWholeRanges = true,
            Fields = ($"min{field}", $"max{field}"),
        };

    /// <summary>A bin's ends as a reader expects them: for whole numbers, the first and the last.</summary>
    public (double Low, double High) Ends((double Low, double High) bin) =>
        IsWholeRanges ? (bin.Low + 0.5, bin.High - 0.5) : bin;

    /// <summary>Such as "k_{T} = 0.2–0.3 GeV".</summary>
    public string Words((double Low, double High) bin) => $"{Symbol} = {bin.Low:G6}–{bin.High:G6} {Unit}";

    private string LabelWith(string symbol) => Unit is null ? symbol : $"{symbol} ({Unit})";
}

/// <param name="Field">Its name in the JSON. That of its errors adds "Error".</param>
/// <param name="Symbol">With a subscript written _{so}.</param>
/// <param name="Values">The value in each bin; null where it is undefined.</param>
/// <param name="Errors">Null if the quantity has no errors at all.</param>
internal sealed record TableColumn(
    string Field, string Symbol, IReadOnlyList<double?> Values, IReadOnlyList<double?>? Errors = null)
{
    public string? Unit { get; init; }

    /// <summary>Null without variations.</summary>
    public SystematicErrors? Systematic { get; init; }

    /// <summary>For K: the field and the symbol of 1 + K, which a ROOT file holds beside it.</summary>
    public (string Field, string Symbol)? PlusOne { get; init; }

    /// <summary>Whether its values are plain counts.</summary>
    public bool IsCount { get; init; }

    /// <summary>For counts along one axis, those that lie outside it.</summary>
    public (long Below, long Above) Outside { get; init; }

    /// <summary>Whether a spreadsheet has it after the others, which so keep their places.</summary>
    public bool IsLate { get; init; }

    /// <summary>Whether it is a model's values, which have no errors but are a result all the same.</summary>
    public bool IsCurve { get; init; }

    /// <summary>Whether it is 1 or 0 for a doubt about each row, which no format may leave out.</summary>
    public bool IsMark { get; init; }

    /// <summary>A row's statistical error, and that of each source, with HEPData's labels.</summary>
    public IEnumerable<(string Label, double? Size)> LabeledErrors(int? row) =>
        (Systematic?.Sources ?? []).Select(source => ($"sys,{source.Name}", (IReadOnlyList<double?>?)source.Errors))
            .Prepend(("stat", Errors)).Select(each => (each.Item1, row is { } at ? each.Item2?[at] : null));
}

/// <summary>One series of points. Its name is safe, and unique in its table.</summary>
internal sealed record TableGraph(
    string Name, string Title, string XLabel, string YLabel, double[] X, double[] Y, IReadOnlyList<double?> Errors)
{
    public SystematicErrors? Systematic { get; init; }
}

/// <summary>A column's systematic errors in each row: from each source, whose name a user typed, and in all.</summary>
internal sealed record SystematicErrors(
    IReadOnlyList<(string Name, IReadOnlyList<double?> Errors)> Sources, IReadOnlyList<double?> Total)
{
    public static SystematicErrors? Of(Systematics? ofBins) =>
        ofBins is null ? null : new([.. ofBins.Sources.Select(source => (source.Name, source.Error))], ofBins.Total);

    /// <summary>The same sources in other rows.</summary>
    public SystematicErrors Select(Func<IReadOnlyList<double?>, IReadOnlyList<double?>> rows) =>
        new([.. Sources.Select(source => (source.Name, rows(source.Errors)))], rows(Total));
}

/// <param name="Text">The whole warning, which needs no label beside it.</param>
/// <param name="Row">The one beside which it stands in a spreadsheet.</param>
internal sealed record TableWarning(string Text, int Row = 0)
{
    public static TableWarning[] Of(IEnumerable<string> texts) => [.. texts.Select(text => new TableWarning(text))];
}

/// <param name="On">What is cut, such as "particles".</param>
/// <param name="Text">The conditions, in <see cref="Markup"/>. They may hold the names of a user's columns.</param>
internal sealed record TableCut(string On, string Text);

/// <summary>A number or a keyword that holds for a whole table. It is never what a user typed.</summary>
internal sealed record Qualifier(string Field, string Value);
