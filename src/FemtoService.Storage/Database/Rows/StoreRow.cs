namespace FemtoService.Storage.Database.Rows;

/// <summary>The table's only row. It pairs the database with its data directory, and serves as a lock.</summary>
internal sealed class StoreRow
{
    public required Guid Id { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
