namespace FemtoService.Engine.Selection;

/// <summary>What is left after one cut.</summary>
public sealed record CutFlowStep
{
    /// <summary>
    /// The cut's path in the spec. The first step is `all`. The last are `mixing`, for the events in a mixing class if
    /// there are any such classes, and `analyzed`.
    /// </summary>
    /// <example>particles.cuts.dca</example>
    public required string Cut { get; init; }

    /// <summary>The events that are left. A cut on tracks removes none.</summary>
    /// <example>1385</example>
    public required long Events { get; init; }

    /// <summary>
    /// The tracks that are left in them. Every selection after `acceptance` starts from the accepted tracks. In the
    /// last steps, these are the analysis's `particles`.
    /// </summary>
    /// <example>20417</example>
    public required long Tracks { get; init; }

    /// <summary>
    /// The events or tracks that failed this cut only because they have no value in its column; for a `waveFunction`,
    /// the tracks without an emission point.
    /// </summary>
    /// <example>0</example>
    public long WithoutValue { get; init; }
}
