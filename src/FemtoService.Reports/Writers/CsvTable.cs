using System.Globalization;
using FemtoService.Reports.Tables;
using nietras.SeparatedValues;

namespace FemtoService.Reports.Writers;

/// <summary>A header and a row for each bin. No cell starts with a user's text, so none can be a formula.</summary>
internal static class CsvTable
{
    public static void Write(ResultTable table, TextWriter output)
    {
        using var csv = Sep.New(',').Writer().To(output, leaveOpen: true);
        var warnings = table.Warnings.ToLookup(warning => warning.Row, warning => $"Warning: {warning.Text}");
        var late = table.Columns.SelectMany(LateColumns).ToList();
        for (var index = 0; index < table.Rows; index++)
        {
            using var row = csv.NewRow();
            foreach (var (field, number) in Numbers(table, index))
            {
                row[field].Set(Spell(number));
            }

            foreach (var qualifier in table.Qualifiers)
            {
                row[qualifier.Field].Set(qualifier.Value);
            }

            // These come last, so that the other columns keep their places.
            foreach (var mark in table.Columns.Where(column => column.IsMark))
            {
                row[mark.Field].Set(Spell(mark.Values[index]));
            }

            foreach (var (field, values) in late)
            {
                row[field].Set(Spell(values[index]));
            }

            if (warnings.Count > 0)
            {
                row["warnings"].Set(PlainCell(string.Join(' ', warnings[index])));
            }
        }
    }

    /// <summary>Different sources can have the same safe name, so they are numbered too.</summary>
    private static IEnumerable<(string Field, IReadOnlyList<double?> Values)> LateColumns(TableColumn column) =>
        column.IsLate ? [(column.Field, column.Values)]
        : column.Systematic is not var (sources, total) ? []
        :
        [
            ($"{column.Field}SystematicError", total),
            .. sources.Select((source, at) =>
                ($"{column.Field}Source{at + 1}_{SafeName.Of(source.Name, 40)}", source.Errors)),
        ];

    private static string Spell(double? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// Without anything that a reader might split the cell at. NumPy's readers know no quotes, and some spreadsheets
    /// split at semicolons, after which a user's text could start a formula.
    /// </summary>
    private static string PlainCell(string text) => string.Concat(text.Replace(", ", " ").Replace("; ", ". ")
        .Select(c => c is ',' or ';' or '"' or '\u2028' or '\u2029' || char.IsControl(c) ? ' ' : c));

    private static IEnumerable<(string Field, double? Number)> Numbers(ResultTable table, int row)
    {
        foreach (var (index, axis) in table.Axes.Index())
        {
            var (low, high) = axis.Ends(table.BinOf(row, index));
            if (axis.WholeField is { } field)
            {
                yield return (field, (low + high) / 2);
                continue;
            }

            var suffix = table.Axes.Count > 1 ? $"{index + 1}" : "";
            yield return (axis.Fields?.Low ?? $"low{suffix}", low);
            yield return (axis.Fields?.High ?? $"high{suffix}", high);
        }

        foreach (var column in table.Columns.Where(column => column is { IsMark: false, IsLate: false }))
        {
            yield return (column.Field, column.Values[row]);
            if (column.Errors is { } errors)
            {
                yield return ($"{column.Field}Error", errors[row]);
            }
        }
    }
}
