using FemtoService.Formats.Options;

namespace FemtoService.Formats.Csv;

/// <summary>Knows a table's title and header when they come again, as they do where files were joined.</summary>
internal sealed class RepeatedHeaders(CsvLayout layout, ImportOptions options)
{
    private readonly string[] _lines = [.. layout.Preamble.Select(Letters).Where(letters => letters != "")];
    private readonly string _momentum = layout.Columns.Momentum.Name.Bare;
    private readonly char _separator = layout.Header.Separator;

    /// <summary>Whether the line is one of the table's first, down to the header.</summary>
    public bool IsPreamble(ReadOnlySpan<char> line)
    {
        foreach (var known in _lines)
        {
            if (HasLetters(line, known))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the line is a header, maybe with its columns in another order or in other units.</summary>
    public bool IsAnyHeader(ReadOnlySpan<char> line) =>
        line.Contains(_momentum, StringComparison.OrdinalIgnoreCase)
        && new CsvHeader(line.ToString(), _separator, options).IsComplete;

    private static string Letters(string line) => string.Concat(line.Where(char.IsLetterOrDigit));

    private static bool HasLetters(ReadOnlySpan<char> line, string letters)
    {
        var next = 0;
        foreach (var character in line)
        {
            if (char.IsLetterOrDigit(character) && (next == letters.Length || letters[next++] != character))
            {
                return false;
            }
        }

        return next == letters.Length;
    }
}
