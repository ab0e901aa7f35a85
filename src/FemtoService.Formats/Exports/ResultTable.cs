namespace FemtoService.Formats.Exports;

/// <summary>A binned result, as every file format sees it. Rows are row-major over the axes.</summary>
internal sealed record ResultTable
{
    /// <summary>Made by <see cref="SafeName"/>, and unique within an export.</summary>
    public required string Name { get; init; }

    /// <summary>May hold what users typed.</summary>
    public required string Description { get; init; }

    public required IReadOnlyList<TableAxis> Axes { get; init; }

    /// <summary>The main result comes first.</summary>
    public required IReadOnlyList<TableColumn> Columns { get; init; }

    public IReadOnlyList<Qualifier> Qualifiers { get; init; } = [];

    public int Rows => Columns[0].Values.Count;

    public (double Low, double High) BinOf(int row, int axis)
    {
        var stride = Axes.Skip(axis + 1).Aggregate(1, (product, inner) => product * inner.Bins.Count);
        return Axes[axis].Bins[row / stride % Axes[axis].Bins.Count];
    }
}

/// <param name="Symbol">With a subscript written _{so}.</param>
/// <param name="Unit">Null if it has none.</param>
/// <param name="Bins">Ascending, and perhaps with gaps.</param>
internal sealed record TableAxis(string Symbol, string? Unit, IReadOnlyList<(double Low, double High)> Bins)
{
    /// <summary>If it counts something: the name of that field. Each bin is then one whole number.</summary>
    public string? WholeField { get; private init; }

    public string Label => LabelWith(Symbol);

    public string TexLabel => LabelWith(Tex.Of(Symbol));

    public static TableAxis OfEdges(string symbol, string? unit, double[] edges) =>
        new(symbol, unit, [.. edges.Zip(edges.Skip(1))]);

    public static TableAxis OfWhole(string symbol, string field, IEnumerable<int> values) =>
        new(symbol, null, [.. values.Select(value => (value - 0.5, value + 0.5))]) { WholeField = field };

    private string LabelWith(string symbol) => Unit is null ? symbol : $"{symbol} ({Unit})";
}

/// <param name="Field">Its name in the JSON. That of its errors adds "Error".</param>
/// <param name="Symbol">With a subscript written _{so}.</param>
/// <param name="Values">Null where there is none.</param>
/// <param name="Errors">Null if the quantity has no errors at all.</param>
internal sealed record TableColumn(
    string Field, string Symbol, IReadOnlyList<double?> Values, IReadOnlyList<double?>? Errors = null);

/// <summary>A number or a keyword that holds for a whole table. It is never what a user typed.</summary>
internal sealed record Qualifier(string Field, string Value);
