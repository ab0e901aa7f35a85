namespace FemtoService.Storage.Database.Rows;

/// <summary>An access key. A revoked one keeps its row, so that access never falls open again.</summary>
internal sealed class KeyRow
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string Name { get; init; }

    public required Role Role { get; init; }

    /// <summary>The SHA-256 of the key, in hexadecimal.</summary>
    public required string Hash { get; init; }

    public bool IsFromSettings { get; init; }

    public DateTime CreatedAt { get; init; } = StoredTime.Now;

    public DateTime? RevokedAt { get; set; }
}

/// <summary>
/// What a key may do. A `reader` reads everything. A `member` also submits, and changes or deletes their own work. An
/// `admin` does so for anyone's, and manages the keys.
/// </summary>
internal enum Role
{
    Reader,
    Member,
    Admin,
}
