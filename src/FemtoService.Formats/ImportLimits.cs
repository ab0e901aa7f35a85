namespace FemtoService.Formats;

/// <summary>The "Femto:Import" settings, which keep a damaged or malicious file from using up the machine.</summary>
internal sealed record ImportLimits
{
    /// <summary>Up to this size, data may be as repetitive as it likes.</summary>
    public const long BytesAtAnyRatio = 256 << 20;

    /// <summary>The most bytes that one dataset's files may expand to.</summary>
    public long MaxDecompressedBytes { get; init; } = 1L << 40;

    /// <summary>Their expanded size over their uploaded size. Momenta compress tenfold at best.</summary>
    public int MaxCompressionRatio { get; init; } = 200;

    /// <summary>A ROOT basket, page or header, which must be in memory whole.</summary>
    public int MaxRecordBytes { get; init; } = 1 << 30;

    /// <summary>The longest line, in characters.</summary>
    public int MaxLineLength { get; init; } = 1 << 24;

    public int MaxTracksInEvent { get; init; } = 1_000_000;

    public int MaxArchiveMembers { get; init; } = 100_000;

    /// <summary>Follows a refusal, so that the user knows what to ask the operator for.</summary>
    public static string Hint(string setting) => $"The limit is the service's setting Femto:Import:{setting}.";
}
