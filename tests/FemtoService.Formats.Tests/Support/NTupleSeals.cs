using System.IO.Hashing;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Makes the checksums of a changed, uncompressed RNTuple right again, so that the change reaches the parser.</summary>
internal static class NTupleSeals
{
    public static byte[] Renewed(byte[] original, byte[] changed)
    {
        var envelopes = Envelopes(original).OrderBy(envelope => envelope.Kind).ToList();
        Assert.Equal([1, 2, 3], envelopes.Select(envelope => envelope.Kind));
        var header = envelopes[0];
        foreach (var (kind, start, end) in envelopes)
        {
            if (kind > 1)
            {
                changed.AsSpan(header.End - 8, 8).CopyTo(changed.AsSpan(start + (kind == 2 ? 16 : 8)));
            }

            BitConverter.TryWriteBytes(changed.AsSpan(end - 8), XxHash3.HashToUInt64(changed.AsSpan(start..(end - 8))));
        }

        return changed;
    }

    public static IEnumerable<(int Kind, int Start, int End)> Envelopes(byte[] file) =>
        from start in Enumerable.Range(0, file.Length - 8)
        let word = BitConverter.ToInt64(file, start)
        let end = start + (word >> 16)
        where (short)word is >= 1 and <= 3 && end > start + 16 && end <= file.Length
            && XxHash3.HashToUInt64(file.AsSpan(start..(int)(end - 8))) == BitConverter.ToUInt64(file, (int)end - 8)
        select ((int)(short)word, start, (int)end);
}
