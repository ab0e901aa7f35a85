namespace FemtoService.Storage.Database.Rows;

/// <summary>What a request with an Idempotency-Key has created.</summary>
internal sealed class ReceiptRow
{
    /// <summary>The access key that sent it; empty where there are none.</summary>
    public required Guid OwnerId { get; init; }

    public required string IdempotencyKey { get; init; }

    /// <summary>A digest of the route, the query and the content.</summary>
    public required string Request { get; init; }

    public required Guid CreatedId { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
