using System.IO.Compression;
using System.Text;

namespace FemtoService.Formats.Tests;

/// <summary>Compression and character encodings, around either format.</summary>
public class EncodingTests
{
    public static MatrixTheoryData<string, string> Compressed => new(["csv", "hepmc3"], ["gzip", "zstd"]);

    [Theory]
    [MemberData(nameof(Compressed))]
    public void Compression_is_detected_also_in_concatenated_streams(string format, string compression)
    {
        var plain = Plain(format);
        byte[] twoStreams = [.. Compress(compression, plain[..30]), .. Compress(compression, plain[30..])];

        Assert.Equal(CsvTests.Listing, new ReadResult(Compress(compression, plain)).Listing);
        Assert.Equal(CsvTests.Listing, new ReadResult(twoStreams).Listing);
    }

    [Theory]
    [MemberData(nameof(Compressed))]
    public void A_compressed_file_cut_anywhere_is_refused(string format, string compression)
    {
        var whole = Compress(compression, Plain(format));
        for (var length = 4; length < whole.Length; length++)
        {
            Assert.Contains("damaged or cut off", ReadResult.Refusal(whole[..length]));
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    public void A_large_compressed_file_cut_near_its_end_is_refused(string compression)
    {
        var rows = Enumerable.Range(0, 100_000).Select(row => $"{row},1,0,0,1\n");
        var whole = Compress(compression, Encoding.ASCII.GetBytes("event,px,py,pz,charge\n" + string.Concat(rows)));

        Assert.Contains("damaged or cut off", ReadResult.Refusal(whole[..^5]));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_sets_the_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(CsvTests.Listing, new ReadResult([.. encoding.Preamble, .. encoding.GetBytes(CsvTests.Clean)]).Listing);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("hepmc3")]
    public void Random_damage_ends_in_events_or_a_refusal(string format)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 3000; trial++)
        {
            var bytes = trial % 3 == 0 ? Compress(trial % 2 == 0 ? "gzip" : "zstd", Plain(format)) : Plain(format);
            for (var damage = random.Next(1, 4); damage > 0; damage--)
            {
                bytes[random.Next(bytes.Length)] =
                    random.Next(2) == 0 ? (byte)random.Next(256) : random.GetItems("\"\n\r,; #-e.EP"u8, 1)[0];
            }

            var failure = Record.Exception(() => new ReadResult(bytes));
            Assert.True(failure is null or EventFileException, $"{Convert.ToBase64String(bytes)}: {failure}");
        }
    }

    private static byte[] Plain(string format) => Encoding.UTF8.GetBytes(format == "csv" ? CsvTests.Clean : HepMC3Tests.Clean);

    private static byte[] Compress(string compression, byte[] plain)
    {
        using var bytes = new MemoryStream();
        using (Stream compressor = compression == "gzip"
            ? new GZipStream(bytes, CompressionLevel.Optimal)
            : new ZstdSharp.CompressionStream(bytes))
        {
            compressor.Write(plain);
        }

        return bytes.ToArray();
    }
}
