using FemtoService.Engine.Events;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Tables;

namespace FemtoService.Formats.Tests;

/// <summary>Event numbers in a table: rows that are not together, and numbers that restart, repeat or are never set.</summary>
public class RowOrderTests
{
    private const string Header = "event,px,py,pz,charge\n";

    private static readonly (int Event, int Track)[] Rows =
        [.. Enumerable.Range(1, 30).SelectMany(e => Enumerable.Range(1, 4 + e % 5).Select(track => (e, track)))];

    private static readonly string Clean = Table(Rows);

    [Theory]
    [InlineData("shuffled")]
    [InlineData("by track")]
    [InlineData("by charge")]
    public void Rows_that_are_not_together_are_gathered_in_the_order_of_the_numbers(string order)
    {
        var random = new Random(1);
        var rows = Rows.OrderBy(row => order switch { "shuffled" => random.Next(), "by track" => row.Track, _ => row.Track % 2 });

        var result = new ReadResult(Table(rows));

        Assert.Equal(new ReadResult(Clean).Events, result.Events.Select(tracks => tracks.OrderBy(track => track.Momentum.Py).ToArray()));
        Assert.Contains("pass eventRows=together", Assert.Single(result.Warnings));
    }

    [Fact]
    public void One_scattered_table_leaves_the_order_of_the_other_files()
    {
        string[] tables = [Table(Rows.Reverse()), Table(Rows.OrderBy(row => row.Track)), Table(Rows[..5])];

        var result = new ReadResult([.. tables.Select(table => ReadResult.File("a", System.Text.Encoding.ASCII.GetBytes(table)))]);

        Assert.Equal(string.Join(' ', new ReadResult(tables[0]).Listing, new ReadResult(Clean).Listing, new ReadResult(tables[2]).Listing), result.Listing);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(1)]
    public void Numbers_that_restart_or_repeat_are_ambiguous_until_an_option_decides(int repeated)
    {
        var table = Clean + Table(Rows.Where(row => row.Event <= repeated))[Header.Length..];

        Assert.Matches($"^Line {Rows.Length + 2}: .* ambiguous.*eventRows=together.*eventRows=scattered", ReadResult.Refusal(table));
        Assert.Equal(30 + repeated, new ReadResult(table, new() { EventRows = EventRows.Together }).Events.Count);
        Assert.Equal(30, new ReadResult(table, new() { EventRows = EventRows.Scattered }).Events.Count);
    }

    [Fact]
    public void A_repeat_is_found_among_numbers_in_no_order() =>
        Assert.StartsWith("Line 12:", ReadResult.Refusal(Table(((int[])[5, 6, 90, 2, 40, 90]).SelectMany(e => new[] { (e, 1), (e, 2) }))));

    [Fact]
    public void A_repeated_header_starts_the_numbers_afresh_unless_it_is_within_an_event()
    {
        Assert.Equal(60, new ReadResult(Clean + Clean).Events.Count);
        Assert.Equal(2, new ReadResult(Table(Rows[..3]) + Table(Rows[..3])).Events.Count);
        Assert.Equal(new ReadResult(Clean).Listing, new ReadResult(Table(Rows[..7]) + Table(Rows[7..])).Listing);
    }

    [Fact]
    public void Numbers_that_were_never_set_get_a_warning() =>
        Assert.Contains("All rows have the same event number", new ReadResult(Table(Rows.Select(row => (0, row.Track)))).Warnings[0]);

    [Fact]
    public void Numbers_that_a_spreadsheet_has_rounded_are_refused()
    {
        Assert.Contains("'1.09633E+09' is rounded", ReadResult.Refusal(Header + "1.09633E+09,1,0,0,1\n"));
        Assert.Equal(3, new ReadResult(Header + "1e+05,1,0,0,1\n1.000010000000000000e+05,1,0,0,1\n100001,2,0,0,1\n1.1e+07,1,0,0,1\n").Events.Count);
    }

    [Fact]
    public void Rows_sorted_in_pieces_on_disk_equal_rows_sorted_in_memory()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 10_000).Select(row => new TableRow(new(random.Next(3), random.Next(-99, 99)), row, new(row, 1, 2), 3, 211, true))
            .ToList();
        var context = new ImportContext(new(new(), new(), Path.GetTempPath()), 0, new(1, new(null), ColumnNames.None, _ => { }), () => { });
        using var sorter = new RowSorter(context, width: 2, bytesInPiece: 200_000);

        rows.ForEach(row => sorter.Add(row, [row.Momentum.Px, row.Key.Event]));

        Assert.Equal(
            rows.OrderBy(row => (row.Key.Run, row.Key.Event)).Select(row => (row, row.Momentum.Px, (double)row.Key.Event)),
            sorter.Sorted().Select(each => (each.Row, each.Values[0], each.Values[1])));
    }

    private static string Table(IEnumerable<(int Event, int Track)> rows) =>
        Header + string.Concat(rows.Select(row => $"{row.Event},{row.Event},{row.Track},0,{row.Track % 2 * 2 - 1}\n"));
}
