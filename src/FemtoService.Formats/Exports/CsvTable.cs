using System.Globalization;
using nietras.SeparatedValues;

namespace FemtoService.Formats.Exports;

/// <summary>A header and a row for each bin. No cell is a user's text, so none can be a formula.</summary>
internal static class CsvTable
{
    public static string Write(ResultTable table)
    {
        using var csv = Sep.New(',').Writer().ToText();
        for (var index = 0; index < table.Rows; index++)
        {
            using var row = csv.NewRow();
            foreach (var (field, number) in Numbers(table, index))
            {
                row[field].Set(number?.ToString(CultureInfo.InvariantCulture) ?? "");
            }

            foreach (var qualifier in table.Qualifiers)
            {
                row[qualifier.Field].Set(qualifier.Value);
            }
        }

        return csv.ToString();
    }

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

        foreach (var column in table.Columns)
        {
            yield return (column.Field, column.Values[row]);
            if (column.Errors is { } errors)
            {
                yield return ($"{column.Field}Error", errors[row]);
            }
        }
    }
}
