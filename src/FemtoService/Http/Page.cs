using FemtoService.Reports.Results;

namespace FemtoService.Http;

/// <summary>Part of a list, newest first.</summary>
internal sealed record Page<T> : ItemList<T>
{
    /// <summary>The number of entries on all pages.</summary>
    /// <example>130</example>
    public required int Total { get; init; }

    /// <summary>The offset of the next page, in entries; null on the last page.</summary>
    /// <example>100</example>
    public required int? NextOffset { get; init; }
}
