using System.Buffers.Binary;

namespace FemtoService.Formats.Entries;

/// <summary>Reads a binary file of little-endian counts and records from its start to its end.</summary>
/// <param name="file">Is left open.</param>
/// <param name="subject">What the file is, as it starts a sentence.</param>
internal sealed class RecordInput(Stream file, string subject)
{
    private readonly byte[] _field = new byte[sizeof(double)];

    /// <summary>−1 at the end.</summary>
    public int ByteOrEnd() => file.ReadByte();

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Next(2));

    public int Count() =>
        BinaryPrimitives.ReadInt32LittleEndian(Next(4)) is >= 0 and var count ? count : throw Damaged();

    /// <summary>Up to eight bytes, which are valid until the next call.</summary>
    public ReadOnlySpan<byte> Next(int length) => Fill(_field.AsSpan(0, length));

    // The array grows with what is there, so that a damaged count allocates little.
    public byte[] Bytes(long length)
    {
        const int FirstPiece = 1 << 20;
        byte[] bytes = [];
        while (bytes.Length < length)
        {
            var filled = bytes.Length;
            Array.Resize(ref bytes, (int)Math.Min(length, Math.Max(FirstPiece, 2L * filled)));
            Fill(bytes.AsSpan(filled));
        }

        return bytes;
    }

    public EventFileException Damaged() => new($"{subject} is cut off or damaged after {file.Position} bytes.");

    private Span<byte> Fill(Span<byte> bytes) =>
        file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length ? bytes : throw Damaged();
}
