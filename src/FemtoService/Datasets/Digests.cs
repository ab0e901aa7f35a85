using System.Security.Cryptography;
using System.Text;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

/// <summary>SHA-256 digests, in hexadecimal.</summary>
internal static class Digests
{
    /// <param name="stream">Is read to its end.</param>
    /// <param name="pulse">Called for each buffer.</param>
    public static string Of(Stream stream, Action pulse)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var read)
        {
            hash.AppendData(buffer, 0, read);
            pulse();
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>That of a dataset: its file's, or that of its files' digests in a row.</summary>
    public static string Of(IReadOnlyList<UploadedFile> files) => files is [var only]
        ? only.Sha256
        : Convert.ToHexStringLower(
            SHA256.HashData(Encoding.ASCII.GetBytes(string.Concat(files.Select(f => f.Sha256)))));
}
