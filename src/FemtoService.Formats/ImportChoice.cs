namespace FemtoService.Formats;

/// <summary>
/// One of a file's sets of tracks, as the import options that pick it. An option that is null needs no change.
/// </summary>
internal sealed record ImportChoice
{
    /// <summary>The value for the option `tree`.</summary>
    /// <example>Events</example>
    public string? Tree { get; init; }

    /// <summary>The value for the option `collection`.</summary>
    /// <example>PFCands</example>
    public string? Collection { get; init; }
}
