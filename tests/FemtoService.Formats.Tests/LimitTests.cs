using System.Text;

namespace FemtoService.Formats.Tests;

public class LimitTests
{
    private static readonly byte[] Table = Sample.Bytes("events.csv");

    [Theory]
    [MemberData(nameof(FormatTests.Files), MemberType = typeof(FormatTests))]
    public void Tracks_in_an_event_are_limited(string name)
    {
        Assert.Equal(Sample.Listing, new ReadResult(Sample.Bytes(name), limits: new() { MaxTracksInEvent = 2 }).Listing);
        Assert.Contains("Femto:Import:MaxTracksInEvent", ReadResult.Refusal(Sample.Bytes(name), limits: new() { MaxTracksInEvent = 1 }));
    }

    [Theory]
    [MemberData(nameof(FormatTests.TextFiles), MemberType = typeof(FormatTests))]
    public void Lines_are_limited(string name)
    {
        var (index, longest) = Sample.Text(name).Split('\n').Index().MaxBy(line => line.Item.Length);

        Assert.Equal(Sample.Listing, new ReadResult(Sample.Bytes(name), limits: new() { MaxLineLength = longest.Length }).Listing);
        Assert.StartsWith($"Line {index + 1}: the line is longer",
            ReadResult.Refusal(Sample.Bytes(name), limits: new() { MaxLineLength = longest.Length - 1 }));
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zip")]
    public void The_decompressed_size_is_limited(string kind)
    {
        var packed = kind == "zip" ? Pack.Archive(kind, ("a", Table)) : Pack.Compress(kind, Table);

        Assert.Equal(Sample.Listing, new ReadResult(packed, limits: new() { MaxDecompressedBytes = Table.Length }).Listing);
        Assert.Contains("Femto:Import:MaxDecompressedBytes", ReadResult.Refusal(packed, limits: new() { MaxDecompressedBytes = Table.Length - 1 }));
    }

    [Fact]
    public void A_file_that_expands_without_bound_is_refused_by_default()
    {
        var padding = Pack.Compress("zstd", new byte[64 << 20]);
        byte[] terabyte = [.. Pack.Compress("zstd", Pack.Archive("tar", ("a", Table))), .. Enumerable.Repeat(padding, 1 << 14).SelectMany(frame => frame)];

        Assert.Contains("Femto:Import:MaxCompressionRatio", ReadResult.Refusal(Pack.Compress("zstd", terabyte)));
    }

    [Theory]
    [InlineData("zip")]
    [InlineData("tar")]
    public void Members_are_limited(string kind)
    {
        var archive = Pack.Archive(kind, ("a", Table), ("b", Table));

        Assert.Equal(Sample.Times(2), new ReadResult(archive, limits: new() { MaxArchiveMembers = 2 }).Listing);
        Assert.Contains("Femto:Import:MaxArchiveMembers", ReadResult.Refusal(archive, limits: new() { MaxArchiveMembers = 1 }));
    }

    [Fact]
    public void Nesting_is_limited() =>
        Assert.Contains("nested more than", ReadResult.Refusal(Enumerable.Range(0, 9).Aggregate(Table, (bytes, _) => Pack.Compress("gzip", bytes))));

    [Fact]
    public void Root_records_are_limited() =>
        Assert.Contains("Femto:Import:MaxRecordBytes", ReadResult.Refusal(Sample.Bytes("root"), limits: new() { MaxRecordBytes = 500 }));

    [Theory]
    [MemberData(nameof(PackingTests.Compressions), MemberType = typeof(PackingTests))]
    public void An_import_can_be_stopped_while_it_finds_no_events(string compression)
    {
        var file = ReadResult.File(null, Pack.Compress(compression, [.. Table, .. Encoding.ASCII.GetBytes(new string('\n', 3 << 20))]));
        var reports = 0;

        Assert.Throws<OperationCanceledException>(() => EventImport.Run(
            [file], new(new(), new(), Path.GetTempPath()), _ => Assert.Fail("The file was read to its end."), () => { }, _ =>
                new CancellationToken(++reports > 8).ThrowIfCancellationRequested()));
    }
}
