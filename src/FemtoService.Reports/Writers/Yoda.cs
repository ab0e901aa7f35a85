using System.Globalization;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Writers;

/// <summary>YODA 2's text format: an estimate for each column that has errors, and for each curve or mark.</summary>
internal static class Yoda
{
    private const string NoErrors = "---\t---";

    public static void Write(ResultTable table, TextWriter output)
    {
        // YODA's named estimates end at three axes.
        if (table.Axes.Count > 3)
        {
            foreach (var (part, (low, high)) in table.Split().Zip(table.Axes[0].Bins))
            {
                Qualifier[] slice = [new("sliceMin", Spell(low)), new("sliceMax", Spell(high))];
                Write(part with { Qualifiers = [.. part.Qualifiers, .. slice] }, output);
            }

            return;
        }

        var bins = new FlowBins(table);
        var edges = bins.Edges;
        foreach (var column in table.Columns.Where(each => each.Errors is not null || each.IsCurve || each.IsMark))
        {
            var path = $"/FemtoService/{table.Name}/{column.Field}";
            var type = $"YODA_ESTIMATE{edges.Length}D_V3";
            string[] labels = [.. table.Axes.Select(axis => axis.TexLabel), Tex.Of(column.Symbol)];
            string[] lines =
            [
                $"BEGIN {type} {path}",
                $"Path: {path}",
                $"Title: {Quoted(table.Description)}",
                $"Type: Estimate{edges.Length}D",
                .. labels.Zip("XYZ", (label, axis) => $"{axis}Label: {Quoted(label)}"),
                .. table.Qualifiers.Select(qualifier => $"{qualifier.Field}: {qualifier.Value}"),
                .. table.Warnings.Select((warning, index) => $"Warning{index + 1}: {Quoted(warning.Text)}"),
                "---",
                .. edges.Select((axis, index) => $"Edges(A{index + 1}): [{string.Join(", ", axis.Select(Spell))}]"),
                $"ErrorLabels: [{string.Join(", ", column.LabeledErrors(null).Select(each => Quoted(each.Label)))}]",
                string.Concat(column.LabeledErrors(null).Select((_, at) => $"\terrDn({at + 1})\terrUp({at + 1})")
                    .Prepend("# value")),
                .. bins.Rows.Select(row => Line(column, row)),
                $"END {type}",
            ];
            Array.ForEach(lines, line => output.Write($"{line}\n"));
            output.Write('\n');
        }
    }

    private static string Line(TableColumn column, int? row)
    {
        var value = row is { } at ? column.Values[at] : null;
        var errors = column.LabeledErrors(value is null ? null : row)
            .Select(error => error.Size is { } width ? $"{Spell(-width)}\t{Spell(width)}" : NoErrors);
        return string.Join('\t', errors.Prepend(value is { } known ? Spell(known) : "nan"));
    }

    private static string Spell(double number) => number.ToString(CultureInfo.InvariantCulture).ToLowerInvariant();

    /// <summary>As a YAML string on one line. Readers look for BEGIN and END anywhere, so those are hidden.</summary>
    private static string Quoted(string text)
    {
        var escaped = string.Concat(text.Select(c =>
            char.IsControl(c) || c is '"' or '\\' or '\u2028' or '\u2029' or >= '\uFFFE' ? $"\\u{(int)c:x4}" : $"{c}"));
        return $"\"{escaped.Replace("BEGIN", @"\x42EGIN").Replace("END", @"\x45ND")}\"";
    }
}
