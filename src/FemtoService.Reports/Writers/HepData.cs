using FemtoService.Reports.Tables;
using static FemtoService.Reports.Writers.Yaml;

namespace FemtoService.Reports.Writers;

/// <summary>HEPData's data tables and submission file, as of its schema 1.1.1.</summary>
internal static class HepData
{
    public static void Table(ResultTable table, TextWriter output) => Write(output, new Map(
        ("independent_variables", table.Axes.Select((_, index) => Independent(table, index))),
        ("dependent_variables", table.Columns.Select(column => Dependent(table, column)))));

    /// <param name="output">Takes the file.</param>
    /// <param name="comment">About the whole submission.</param>
    /// <param name="resource">A further file in the archive.</param>
    /// <param name="tables">Each must be in the archive under its name and ".yaml".</param>
    public static void Submission(
        TextWriter output,
        string comment,
        (string File, string Description) resource,
        IEnumerable<(string Name, string Description)> tables) => Write(output,
    [
        new Map(
            ("comment", comment),
            ("additional_resources", One(("location", resource.File), ("description", resource.Description)))),
        .. tables.Select(table => new Map(
            ("name", table.Name),
            ("description", table.Description),
            ("keywords", One(("name", "phrases"), ("values", Phrases))),
            ("data_file", $"{table.Name}.yaml"))),
    ]);

    private static string[] Phrases => ["Femtoscopy", "Internal cumulants"];

    private static Map Independent(ResultTable table, int index)
    {
        var axis = table.Axes[index];
        var bins = Enumerable.Range(0, table.Rows).Select(row => axis.Ends(table.BinOf(row, index)));
        return new Map(
            ("header", Inline(("name", Tex.Of(axis.Symbol)), ("units", axis.Unit))),
            ("values", bins.Select(bin => axis.WholeField is null && bin.Low < bin.High
                ? Inline(("low", bin.Low), ("high", bin.High))
                : Inline(("value", (bin.Low + bin.High) / 2)))));
    }

    private static Map Dependent(ResultTable table, TableColumn column) => new(
        ("header", Inline(("name", Tex.Of(column.Symbol)), ("units", column.Unit))),
        ("qualifiers", Qualifiers(table, withWarnings: ReferenceEquals(column, table.Columns[0]))),
        ("values", column.Values.Select((value, row) => Cell(value, ErrorsOf(column, row)))));

    // A data table has no description of its own, so its main result carries the warnings.
    private static IEnumerable<Map> Qualifiers(ResultTable table, bool withWarnings) =>
    [
        .. table.Qualifiers.Select(each => Inline(("name", each.Field), ("value", each.Value))),
        .. table.Cuts.Select(cut => Inline(("name", cut.On), ("value", Markup.Plain(cut.Text)))),
        .. (withWarnings ? table.Warnings : []).Select(
            (each, index) => Inline(("name", $"warning {index + 1}"), ("value", each.Text))),
    ];

    // HEPData refuses an error of 0.
    private static List<Map> ErrorsOf(TableColumn column, int row) =>
    [
        .. from error in column.LabeledErrors(row)
           where error.Size > 0
           select Inline(("symerror", error.Size), ("label", error.Label)),
    ];

    private static Map Cell(double? value, List<Map> errors) =>
        value is null ? new(("value", "-")) : new(("value", value), ("errors", errors is [] ? null : errors));

    private static Map[] One(params (string, object?)[] entries) => [Inline(entries)];

    private static Map Inline(params (string, object?)[] entries) => new(entries) { IsInline = true };
}
