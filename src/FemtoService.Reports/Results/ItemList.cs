namespace FemtoService.Reports.Results;

/// <summary>A whole list.</summary>
internal record ItemList<T>
{
    /// <summary>The entries.</summary>
    public required IReadOnlyList<T> Items { get; init; }
}
