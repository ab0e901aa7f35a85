using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// One of the parts in which a huge event is counted. Each combination belongs to the part that has its first track.
/// The default is the whole event.
/// </summary>
/// <param name="Before">The number of the event's parts before this one.</param>
/// <param name="After">The number after it.</param>
internal readonly record struct EventPart(int Before, int After)
{
    /// <summary>The first part also counts the event itself, and the totals of its counters.</summary>
    [JsonIgnore]
    public bool IsFirst => Before == 0;

    [JsonIgnore]
    public int Parts => Before + 1 + After;

    /// <summary>This part's share of a run of first tracks.</summary>
    [MethodImpl(Compile.Inline)]
    public TrackRun Of(TrackRun run) => Parts == 1 ? run : new(run.Tracks, Cut(run, Before), Cut(run, Before + 1));

    private int Cut(TrackRun run, int parts) => run.Start + (int)((long)run.Length * parts / Parts);
}
