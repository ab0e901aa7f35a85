using System.Text;

namespace FemtoService.Formats.Tests;

public class LimitTests
{
    private static readonly byte[] Table = Sample.Bytes("events.csv");

    [Theory]
    [MemberData(nameof(FormatTests.Files), MemberType = typeof(FormatTests))]
    public void Tracks_in_an_event_are_limited(string name)
    {
        Assert.Equal(Sample.Listing, Sample.Read(name, limits: new() { MaxTracksInEvent = 2 }).Listing);
        Assert.Contains("Femto:Import:MaxTracksInEvent", ReadResult.Refusal(Sample.Bytes(name), Sample.Options(name), new() { MaxTracksInEvent = 1 }));
    }

    public static TheoryData<string> FilesOfLines => [.. Sample.AllNames.Where(name => name.Contains('.') && name != "events.json")];

    [Theory]
    [MemberData(nameof(FilesOfLines))]
    public void Lines_are_limited(string name)
    {
        var (index, longest) = Sample.Text(name).Split('\n').Index().MaxBy(line => line.Item.Length);

        Assert.Equal(Sample.Listing, Sample.Read(name, limits: new() { MaxLineLength = longest.Length }).Listing);
        Assert.StartsWith($"Line {index + 1}: the line is longer",
            ReadResult.Refusal(Sample.Bytes(name), Sample.Options(name), new() { MaxLineLength = longest.Length - 1 }));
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

    [Theory]
    [InlineData("root", 500)]
    [InlineData("rntuple", 500)]
    [InlineData("npy", 20)]
    public void Records_are_limited(string name, int bytes) =>
        Assert.Contains("Femto:Import:MaxRecordBytes", ReadResult.Refusal(Sample.Bytes(name), limits: new() { MaxRecordBytes = bytes }));

    [Fact]
    public void Of_a_JSON_array_each_item_is_limited_and_not_its_line()
    {
        var oneLine = Sample.Text("events.json").ReplaceLineEndings("").Replace(" ", "", StringComparison.Ordinal);

        Assert.Equal(Sample.Listing, new ReadResult(oneLine, limits: new() { MaxLineLength = oneLine.Length / 2 }).Listing);
        Assert.StartsWith("Item 1: the item is longer than 50", ReadResult.Refusal(oneLine, limits: new() { MaxLineLength = 50 }));
    }

    [Fact]
    public void The_arrays_of_an_npz_count_as_members() =>
        Assert.Contains("Femto:Import:MaxArchiveMembers", ReadResult.Refusal(Sample.Bytes("npz"), limits: new() { MaxArchiveMembers = 5 }));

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
