using FemtoService.Engine.Selection;

namespace FemtoService.Reports.Results;

/// <summary>A first look at a dataset, without weights. A large one is sampled from all over.</summary>
internal sealed record Distributions
{
    /// <summary>The species of the tracks that are shown, and that N and the sphericity are of.</summary>
    /// <example>["charged"]</example>
    public required IReadOnlyList<string> Species { get; init; }

    /// <summary>The events in the dataset.</summary>
    /// <example>1000000</example>
    public required long Events { get; init; }

    /// <summary>The events that were read: all of them, up to about a million tracks.</summary>
    /// <example>55000</example>
    public required long EventsRead { get; init; }

    /// <summary>N, pT, η and φ, then the track columns, and then the event columns.</summary>
    public required IReadOnlyList<Distribution> Items { get; init; }
}
