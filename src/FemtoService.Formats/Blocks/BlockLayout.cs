using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;

namespace FemtoService.Formats.Blocks;

/// <summary>
/// Describes a text format that has a line for each event, and then a line for each of its particles.
/// </summary>
/// <param name="Fields">The names of a particle's fields. One called index numbers the event's particles.</param>
/// <param name="EventLine">
/// Matches an event's trimmed line. Its named groups are the event's columns, but for `count`, the number of its
/// particles, and `step`, which shows that a later block of the same `event` replaces this one.
/// </param>
internal sealed record BlockLayout(IReadOnlyList<string> Fields, Regex EventLine)
{
    public const string Count = "count";
    public const string Step = "step";

    public bool HasCount => EventLine.GroupNumberFromName(Count) >= 0;

    /// <summary>Whether a particle's line may go on after those fields.</summary>
    public bool MayHaveMoreFields { get; init; }

    /// <summary>The lines that follow each event's own, before its particles.</summary>
    public IReadOnlyList<Regex> LinesBelow { get; init; } = [];

    /// <summary>The lines that start the file, and each file that was joined to it.</summary>
    public IReadOnlyList<Regex> Header { get; init; } = [];

    /// <summary>What that header is in words, for a fault.</summary>
    public string HeaderNeeded { get; init; } = "";

    /// <summary>Lines that may stand between events and mean nothing here, as comments do.</summary>
    public Regex? OtherLines { get; init; }

    /// <summary>The last line of a whole file, if the format has one.</summary>
    public Regex? EndMarker { get; init; }

    /// <summary>Whether the events have no lines of their own, so that a particle may start one.</summary>
    public bool HasBareEvents { get; init; }

    /// <summary>Whether only the count tells an event's line from a particle's.</summary>
    public bool HasWideEventLines { get; init; }

    /// <summary>The number of lines to pass over at the start, where a title looks like an event's line.</summary>
    public int TitleLines { get; init; }

    /// <summary>Whether lines of any shape may follow an event that has all the particles of its count.</summary>
    public bool MayHaveUnknownLines { get; init; }

    /// <summary>The warning for a file that turns out to be one event, if no count vouches for that.</summary>
    public string? IfOneEvent { get; init; }

    public Dialect Dialect { get; init; } = Dialect.OfModel;

    /// <summary>Ends a fault in a file's structure.</summary>
    public string Advice { get; init; } = "The file is cut off or damaged.";
}
