namespace FemtoService.Engine.Specs;

/// <summary>How events are grouped into subsamples and mixed within them.</summary>
internal sealed record MixingSpec
{
    /// <summary>How an event's partners are chosen.</summary>
    /// <example>ring</example>
    public MixingScheme Scheme { get; init; } = MixingScheme.Ring;

    /// <summary>The most partner events on each side of an event, from 2 to 1000. By default 10.</summary>
    /// <example>10</example>
    public int Depth { get; init; } = 10;

    /// <summary>The events that a subsample needs, at least 10. Rarer N are pooled. By default 20.</summary>
    /// <example>20</example>
    public int MinEvents { get; init; } = 20;

    /// <summary>All N from this one upward, in tracks, form one subsample. By default there is no tail.</summary>
    /// <example>60</example>
    public int? TailFrom { get; init; }

    public void Check(Faults faults)
    {
        faults.RequireWithin(Depth, 2, 1000, "depth");
        faults.Require(MinEvents >= 10, "minEvents", "Must be at least 10.");
        faults.Require(TailFrom is not < 0, "tailFrom", "Must be at least 0.");
    }
}

/// <summary>How partners are chosen: `ring` mixes each event with its neighbors in a closed ring of events.</summary>
internal enum MixingScheme
{
    Ring,
}
