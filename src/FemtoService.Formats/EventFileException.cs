namespace FemtoService.Formats;

/// <summary>A fault in an uploaded file. The message is written for the person who uploaded it.</summary>
internal sealed class EventFileException(string message, Exception? cause = null) : Exception(message, cause)
{
    private const int LongestQuote = 80;
    private const int LongestList = 40;

    /// <summary>The trees or collections that could be read, if the fault is that none of them was chosen.</summary>
    public IReadOnlyList<ImportChoice> Choices { get; init; } = (cause as EventFileException)?.Choices ?? [];

    /// <summary>A finding, followed by the choices that would settle it.</summary>
    public static EventFileException Undecided(string finding, IEnumerable<ImportChoice> choices)
    {
        List<ImportChoice> all = [.. choices];
        return new($"{finding}. Retry the import with one of these options: {Spell(all)}.") { Choices = all };
    }

    public static EventFileException AtLine(long line, string cause) => Place.Line(line).Fault(cause);

    /// <summary>
    /// Whether a library's exception is due to the bytes that it was given. Damaged data can end in any type, from an
    /// index out of range to a null reference. Lack of memory is the machine's state, and worth another attempt.
    /// </summary>
    public static bool IsDamage(Exception exception) =>
        exception is not (EventFileException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Runs a call into a library, and reports its failure as the fault that is given.</summary>
    public static T Guard<T>(Func<T> call, Func<Exception, EventFileException> damaged)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw damaged(exception);
        }
    }

    /// <summary>A piece of the file, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => $"'{Printable(text)}'";

    public static string Printable(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToArray()
            .Select(c => char.IsControl(c) || char.IsSurrogate(c) ? ' ' : c);
        return string.Concat(shown) + (text.Length > LongestQuote ? "…" : "");
    }

    /// <summary>An option as it is written in a query.</summary>
    public static string Option(string name, string value) =>
        $"{name}={Uri.EscapeDataString(Printable(value)).Replace("%2F", "/", StringComparison.Ordinal)}";

    public static string Spell(IEnumerable<ImportChoice> choices) => List(choices.Select(choice => choice switch
    {
        { Tree: { } tree, Collection: { } name } => $"{Option("tree", tree)}&{Option("collection", name)}",
        { Tree: { } tree } => Option("tree", tree),
        _ => Option("collection", choice.Collection ?? ""),
    }));

    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(LongestList))
            + (all.Count > LongestList ? $" and {all.Count - LongestList} more" : "");
    }
}
