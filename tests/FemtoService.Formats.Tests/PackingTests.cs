using System.Text;

namespace FemtoService.Formats.Tests;

/// <summary>Compression and archives, around any format.</summary>
public class PackingTests
{
    private static readonly byte[] Table = Sample.Bytes("events.csv");

    public static MatrixTheoryData<string, string> Compressed => new(Sample.AllNames, Pack.Compressions);

    public static TheoryData<string> Compressions => [.. Pack.Compressions];

    public static TheoryData<string> Archives => ["zip", "tar"];

    [Theory]
    [MemberData(nameof(Compressed))]
    public void Compression_is_detected_also_in_concatenated_streams(string name, string compression)
    {
        var plain = Sample.Bytes(name);
        byte[] twoStreams = [.. Pack.Compress(compression, plain[..30]), .. Pack.Compress(compression, plain[30..])];

        Assert.Equal(Sample.Listing, Sample.Read(name, Pack.Compress(compression, plain)).Listing);
        Assert.Equal(Sample.Listing, Sample.Read(name, twoStreams).Listing);
    }

    [Fact]
    public void Streams_of_the_xz_program_are_read_through_their_padding() => Assert.Equal(
        Sample.Times(2), new ReadResult([.. Sample.Bytes("events.csv.xz"), 0, 0, 0, 0, .. Sample.Bytes("events.csv.xz")]).Listing);

    [Theory]
    [MemberData(nameof(Compressions))]
    public void A_compressed_file_cut_anywhere_is_refused(string compression)
    {
        var whole = compression == "xz" ? Sample.Bytes("events.csv.xz") : Pack.Compress(compression, Table);
        for (var length = 4; length < whole.Length; length++)
        {
            Assert.Contains("damaged or cut off", ReadResult.Refusal(whole[..length]));
        }
    }

    [LongTheory]
    [MemberData(nameof(Compressions))]
    public void A_large_compressed_file_cut_near_its_end_is_refused(string compression)
    {
        var rows = Enumerable.Range(0, 100_000).Select(row => $"{row},1,0,0,1\n");
        var whole = Pack.Compress(compression, Encoding.ASCII.GetBytes("event,px,py,pz,charge\n" + string.Concat(rows)));

        Assert.Equal(100_000, new ReadResult(whole).Events.Count);
        Assert.Contains("damaged or cut off", ReadResult.Refusal(whole[..^5]));
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    [InlineData("xz")]
    [InlineData("bzip2")]
    [InlineData("zip")]
    public void A_changed_bit_never_gives_other_events(string kind)
    {
        var whole = kind == "zip" ? Pack.Archive(kind, ("a", Table)) : Pack.Compress(kind, Table);
        for (var at = 0; at < whole.Length; at++)
        {
            byte[] changed = [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]];
            var listing = Sample.Listing;

            Assert.True(Record.Exception(() => listing = new ReadResult(changed).Listing) is null or EventFileException);
            Assert.Equal(Sample.Listing, listing);
        }
    }

    [Theory]
    [MemberData(nameof(Compressions))]
    public void Plain_text_after_a_compressed_stream_is_not_dropped(string compression) =>
        Assert.Contains("damaged", ReadResult.Refusal([.. Pack.Compress(compression, Table), .. Table]));

    [Theory]
    [MemberData(nameof(Archives))]
    public void An_archive_holds_files_of_any_format_compressed_or_not(string kind)
    {
        var archive = Pack.Archive(kind, [("run/", []),
            .. Sample.Names.Select((name, i) => ($"run/{name}", i % 2 == 0 ? Sample.Bytes(name) : Pack.Compress("gzip", Sample.Bytes(name))))]);

        Assert.Equal(Sample.Times(Sample.Names.Length), new ReadResult(archive).Listing);
        Assert.Equal(Sample.Times(Sample.Names.Length), new ReadResult(Pack.Archive("tar", ("inner", Pack.Compress("zstd", archive)))).Listing);
    }

    [Fact]
    public void Concatenated_tar_archives_are_read_through() =>
        Assert.Equal(Sample.Times(2), new ReadResult([.. Pack.Archive("tar", ("a", Table)), .. Pack.Archive("tar", ("a", Table))]).Listing);

    [Fact]
    public void Concatenated_zip_archives_are_refused() =>
        Assert.Contains("joined end to end", ReadResult.Refusal([.. Pack.Archive("zip", ("a", Table)), .. Pack.Archive("zip", ("b", Table))]));

    [LongTheory]
    [MemberData(nameof(Archives))]
    public void An_archive_cut_before_its_end_is_refused(string kind)
    {
        var whole = Pack.Archive(kind, ("a", Table), ("b", Table));
        for (var length = 4; length < whole.Length - (kind == "tar" ? 512 : 0); length++)
        {
            ReadResult.Refusal(whole[..length]);
        }
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public void Members_that_hold_no_events_are_skipped_by_name_and_others_are_named_in_the_refusal(string kind)
    {
        byte[] words = [.. "Some words"u8];
        (string, byte[])[] members = [("README", words), ("__MACOSX/._a.csv", words), ("d/a.csv", Table), ("config.yaml", words)];

        var result = new ReadResult(Pack.Archive(kind, members));
        var withOther = Pack.Archive(kind, [.. members, ("d/b.dat", words)]);

        Assert.Equal(Sample.Listing, result.Listing);
        Assert.EndsWith("event files: 'README', 'config.yaml'.", Assert.Single(result.Warnings));
        Assert.StartsWith("Member 'd/b.dat': The file is in no format", ReadResult.Refusal(withOther));
        Assert.Equal(Sample.Listing, new ReadResult(withOther, new() { Members = "a.*" }).Listing);
        Assert.Contains("Its members are 'README', 'd/a.csv'", ReadResult.Refusal(withOther, new() { Members = "*.root" }));
    }

    [Fact]
    public void A_spreadsheet_is_named() => Assert.Contains("Save it as CSV", ReadResult.Refusal(Pack.Archive("zip", ("[Content_Types].xml", Table))));

    [Fact]
    public void A_warning_of_many_files_is_given_once()
    {
        var header = Table[..(Array.IndexOf(Table, (byte)'\n') + 1)];

        var result = new ReadResult(Pack.Archive("zip", ("a", header), ("b", Table), ("c", header), ("d", header)));

        Assert.Equal("Member 'a' and 2 more: The file holds no events.", Assert.Single(result.Warnings));
    }
}
