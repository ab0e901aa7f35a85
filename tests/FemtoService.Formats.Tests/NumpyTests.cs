using static FemtoService.Formats.Tests.Support.NumpyWriter;

namespace FemtoService.Formats.Tests;

public class NumpyTests
{
    private static readonly double[][] Table = [[1, 1, 2, 3, 3], .. Sample.Columns.Select(column => Sample.Rows(column.Events))];

    private static readonly (string, byte[])[] Flattened =
        [.. Sample.Columns.Select(column => (column.Name, Array(">f8", [.. column.Events.SelectMany(values => values)])))];

    [Fact]
    public void Each_array_of_an_npz_is_a_column() => Assert.Equal(Sample.Listing, new ReadResult(
        Archive([("event", Array("<u2", Table[0])), .. Sample.Columns.Select((c, at) => (c.Name, Array("<f8", Table[at + 1])))])).Listing);

    [Fact]
    public void Column_vectors_are_columns_and_no_events_of_one_track() => Assert.Equal(Sample.Listing, new ReadResult(
        Archive([("event", Array("<u2", Table[0], "5, 1")), .. Sample.Columns.Select((c, at) => (c.Name, Array("<f8", Table[at + 1], "5, 1")))])).Listing);

    [Fact]
    public void A_refusal_names_the_count_or_the_positions_that_would_do()
    {
        var withMatrix = Archive(("event", Array("<i4", [1])), ("p", Array("<f4", [1, 2, 3], "1, 3")), ("charge", Array("<i4", [1])));

        Assert.Contains("columns=count:NAME", ReadResult.Refusal(Archive([.. Flattened, ("n", Array("|u1", [2, 0, 2]))])));
        Assert.Contains("columns=px:1,py:2,pz:3", ReadResult.Refusal(withMatrix));
        Assert.Equal("[211 1 2 3]", new ReadResult(withMatrix, new() { Columns = "px:1,py:2,pz:3" }).Listing);
    }

    [Fact]
    public void Flattened_arrays_go_with_offsets_or_with_a_count_that_is_named()
    {
        Assert.Equal(Sample.Listing, new ReadResult(Archive([.. Flattened, ("offsets", Array("<i8", [0, 2, 2, 4]))])).Listing);
        Assert.Equal(Sample.Listing, new ReadResult(Archive([.. Flattened, ("n", Array("|u1", [2, 0, 2]))]), new() { Columns = "count:n" }).Listing);
    }

    [Theory]
    [InlineData("counts", new double[] { 2, 0, 1 })]
    [InlineData("counts", new double[] { 3, -1, 2 })]
    [InlineData("offsets", new double[] { 1, 2, 4 })]
    [InlineData("offsets", new double[] { 0, 2, 5 })]
    public void Sizes_that_do_not_add_up_are_refused(string name, double[] sizes) =>
        Assert.Contains("does not divide the 4 tracks", ReadResult.Refusal(Archive([.. Flattened, (name, Array("<i4", sizes))])));

    [Fact]
    public void Padded_arrays_have_an_event_in_each_row()
    {
        static double[] Padded(double[][] events) => [.. events[0], double.NaN, double.NaN, .. events[2]];
        var features = Enumerable.Range(0, 6).SelectMany(track => Sample.Columns.Select(column => Padded(column.Events)[track]));

        Assert.Equal(Sample.Listing, new ReadResult(Archive([.. Sample.Columns.Select(c => (c.Name, Array("<f4", Padded(c.Events), "3, 2")))])).Listing);
        Assert.Equal(Sample.Listing, new ReadResult(Array("<f4", [.. features], "3, 2, 4"), new() { Columns = "px:1,py:2,pz:3,pdg:4" }).Listing);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_matrix_is_read_by_position_in_either_order(bool isColumnMajor)
    {
        var values = isColumnMajor ? Table.SelectMany(column => column) : Enumerable.Range(0, 5).SelectMany(row => Table.Select(column => column[row]));
        var file = Array("<f8", [.. values], "5, 5", isColumnMajor);

        Assert.Contains("Give them by position", ReadResult.Refusal(file));
        Assert.Equal(Sample.Listing, new ReadResult(file, new() { Columns = "event:1,px:2,py:3,pz:4,pdg:5" }).Listing);
    }

    [Fact]
    public void Records_may_have_padding_text_and_nested_fields()
    {
        const string Type = "[('q', '|i1'), ('', '|V7'), ('name', '<U2'), ('p', [('px', '<f8'), ('py', '<f8'), ('pz', '>f4')]), ('event', '<u8')]";
        byte[] row = [0xFF, .. new byte[15], .. Number("<f8", 1), .. Number("<f8", 2), .. Number(">f4", 3), .. Number("<u8", 7)];

        Assert.Equal("[-211 1 2 3]", new ReadResult(File(Type, "1,", row)).Listing);
    }

    [Fact]
    public void What_cannot_be_read_is_named()
    {
        var pickled = Sample.Columns.Select(column => (column.Name, File("'|O'", "3,", "pickle"u8.ToArray())));
        var mixed = Pack.Archive("zip", ("a.npy", Sample.Bytes("npy")), ("b.csv", Sample.Bytes("events.csv")));

        Assert.Matches("^The NumPy file has 'px', 'py', 'pz', 'pdg' as Python objects.*counts", ReadResult.Refusal(Archive([.. pickled])));
        Assert.Contains("'event' has 3 rows, where 4 are needed", ReadResult.Refusal(Archive([.. Flattened, ("event", Array("<i4", [1, 2, 3]))])));
        Assert.Contains("pass members=*", ReadResult.Refusal(mixed));
        Assert.Equal(Sample.Times(2), new ReadResult(mixed, new() { Members = "*" }).Listing);
    }
}
