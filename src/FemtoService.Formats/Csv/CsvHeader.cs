using nietras.SeparatedValues;

namespace FemtoService.Formats.Csv;

/// <summary>A table's header: where it is, its separator, and the meaning of its columns.</summary>
internal sealed record CsvHeader(int Line, char Separator, string[] Names, ColumnMap Columns)
{
    private const int LinesSearched = 200;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>Takes the first line that names all the columns needed, which skips titles and comments.</summary>
    public static CsvHeader Find(string head, ImportOptions options)
    {
        var choices = ColumnChoices.Parse(options.Columns, problem => throw new EventFileException(problem));
        using var text = new StringReader(head);
        CsvHeader? closest = null;
        for (var number = 1; number <= LinesSearched && text.ReadLine() is { } line; number++)
        {
            var separator = Separators.MaxBy(candidate => line.AsSpan().Count(candidate));
            var names = Split(line.TrimStart('#', ' '), separator);
            var header = new CsvHeader(number, separator, names, new ColumnMap(names, choices));
            if (header.Columns.Problems.Count == 0)
            {
                return header;
            }

            if (closest is null || header.Likeness.CompareTo(closest.Likeness) > 0)
            {
                closest = header;
            }
        }

        throw closest?.Refusal() ?? new EventFileException("The file is empty.");
    }

    public static SepReaderOptions RowOptions(char separator) => new(new Sep(separator))
    {
        HasHeader = false,
        DisableColCountCheck = true,
    };

    private (int Roles, bool IsTable) Likeness => (Columns.RolesFound, Names.Length > 1);

    private static string[] Split(string line, char separator)
    {
        using var reader = (RowOptions(separator) with { Unescape = true, Trim = SepTrim.All }).FromText(line);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    private EventFileException Refusal()
    {
        const int NamesShown = 40;
        var found = string.Join(", ", Names.Take(NamesShown).Select(name => EventFileException.Quote(name)));
        return EventFileException.AtLine(
            Line,
            Names.Length < 2
                ? "the file is neither HepMC3 text nor a table separated by commas, semicolons or tabs. A table starts "
                    + "with a header such as event,px,py,pz,charge."
                : $"the header {string.Join(", and ", Columns.Problems)}. Its columns are {found}. Name those to use "
                    + "with the 'columns' option, as in columns=event:evtId,px:Muon_Px.");
    }
}
