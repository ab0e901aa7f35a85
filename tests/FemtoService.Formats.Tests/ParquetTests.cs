using Apache.Arrow;
using ParquetSharp;
using static FemtoService.Formats.Tests.Support.ParquetWriter;

namespace FemtoService.Formats.Tests;

public class ParquetTests
{
    private static readonly double[][] Shape = Sample.Columns[0].Events;

    private static IEnumerable<(string, IArrowArray)> Rows => Sample.Columns.Select(c => (c.Name, Doubles([.. c.Events[0], double.NaN, .. c.Events[2]])));

    private static IArrowArray ListOfStructs =>
        Lists(Shape, Structs([.. Sample.Columns.Select(c => (c.Name, Doubles(c.Events.SelectMany(values => values))))]));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_layout_gives_the_same_events(bool itemsAreElements)
    {
        (string, IArrowArray)[][] layouts =
        [
            [.. Sample.Columns.Select(c => ($"Track_{c.Name}", Lists(c.Events)))],
            [("tracks", ListOfStructs)],
            [("tracks", Structs([.. Sample.Columns.Select(c => (c.Name, Lists(c.Events)))]))],

            // awkward gives no name to an array that is not in a record.
            [("", ListOfStructs)],
            [("event", new UInt64Array.Builder().AppendRange([3UL << 62, 3UL << 62, (3UL << 62) + 1, (3UL << 62) + 2, (3UL << 62) + 2])
                .Build()), .. Rows],
            [("evt", new StringArray.Builder().AppendRange(["a", "a", "b", "c", "c"]).Build()),
                ("other", new HalfFloatArray.Builder().AppendRange(new Half[5]).Build()), .. Rows],
        ];

        Assert.All(layouts, columns => Assert.Equal(Sample.Listing, new ReadResult(Write(columns, itemsAreElements: itemsAreElements)).Listing));
    }

    [LongTheory]
    [InlineData(Compression.Snappy, Encoding.Plain, ParquetDataPageVersion.V1)]
    [InlineData(Compression.Zstd, Encoding.ByteStreamSplit, ParquetDataPageVersion.V2)]
    [InlineData(Compression.Gzip, Encoding.Plain, ParquetDataPageVersion.V2)]
    [InlineData(Compression.Lz4, Encoding.ByteStreamSplit, ParquetDataPageVersion.V1)]
    public void Lists_stay_whole_across_batches_pages_and_row_groups(Compression compression, Encoding encoding, ParquetDataPageVersion version)
    {
        double[][] events = [.. Enumerable.Range(0, 40).Select(e => Enumerable.Range(e, e * e % 7 * 1500).Select(value => value / 1024.0).ToArray())];
        var charges = new Int8Array.Builder().AppendRange(events.SelectMany(values => values).Select(_ => (sbyte)-1)).Build();

        var result = new ReadResult(Write(
            [("px", Lists(events)), ("py", Lists(events)), ("pz", Lists(events)), ("charge", Lists(events, charges))],
            rowsInGroup: 15,
            builder => builder.Compression(compression).DisableDictionary().Encoding(encoding).DataPageVersion(version).DataPagesize(5000)));

        Assert.Equal(events, result.Events.Select(tracks => tracks.Select(track => track.Momentum.Pz).ToArray()));
        Assert.All(result.Events.SelectMany(tracks => tracks), track => Assert.Equal(-211, track.Pdg));
    }

    [Fact]
    public void A_null_in_a_track_is_refused_but_padding_of_nulls_is_skipped()
    {
        static (string, IArrowArray)[] Padded(double pdg) =>
            [.. Sample.Columns.Select(c => (c.Name, Lists([c.Events[0], [c.Name == "pdg" ? pdg : double.NaN], c.Events[2]])))];

        Assert.Equal(Sample.Listing, new ReadResult(Write(Padded(double.NaN))).Listing);
        Assert.Equal("Row 2: px is missing or NaN. To leave such tracks out, pass badTracks=skip.", ReadResult.Refusal(Write(Padded(211))));
    }

    [Fact]
    public void Several_collections_are_listed()
    {
        var file = Write([("Muon", ListOfStructs), ("GenPart", ListOfStructs)]);

        Assert.EndsWith("options: collection=Muon, collection=GenPart.", ReadResult.Refusal(file));
        Assert.Equal(Sample.Listing, new ReadResult(file, new() { Collection = "GenPart" }).Listing);
    }

    [Fact]
    public void Nested_lists_are_named() => Assert.Contains(
        "has 'px', 'py', 'pz', 'pdg' as nested lists, which is not read.",
        ReadResult.Refusal(Write([.. Sample.Columns.Select(c => (c.Name, Lists([new double[3]], Lists(c.Events))))])));

    [Fact]
    public void A_schema_nested_without_end_is_refused()
    {
        // In Thrift: a version, a list of 2¹⁸ groups with one child each and a leaf, one row, and no row groups.
        byte[] group = [0x35, 0, 0x18, 1, 97, 0x15, 2, 0];
        byte[] footer = [0x15, 2, 0x19, 0xFC, 0x81, 0x80, 0x10, .. Enumerable.Repeat(group, 1 << 18).SelectMany(bytes => bytes), 0x15, 10, 0x25, 0, 0x18, 1,
            97, 0, 0x16, 2, 0x19, 0x0C, 0];

        Assert.Contains("nested more than 64 deep", ReadResult.Refusal([.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]));
    }

    [Fact]
    public void A_file_without_rows_is_refused() => Assert.Equal("The file holds no events.", ReadResult.Refusal(Write([("px", Doubles([]))])));
}
