namespace FemtoService.Reporting;

/// <summary>Prints the tables of the validation and the benchmarks, as the docs hold them.</summary>
internal static class MarkdownTable
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row([.. columns]);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
