namespace FemtoService.Formats;

/// <summary>A fault in an uploaded file. The message is written for the person who uploaded it.</summary>
internal sealed class EventFileException(string message, Exception? cause = null) : Exception(message, cause)
{
    private const int LongestQuote = 60;

    public static EventFileException AtLine(long line, string cause) => new($"Line {line}: {cause}");

    /// <summary>A piece of the file, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToArray().Select(c => char.IsControl(c) ? ' ' : c);
        return $"'{string.Concat(shown)}{(text.Length > LongestQuote ? "…" : "")}'";
    }
}
