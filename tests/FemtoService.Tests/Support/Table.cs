using System.Globalization;
using System.Text;

namespace FemtoService.Tests.Support;

/// <summary>A CSV file of numbers, to be changed without the service.</summary>
public sealed record Table(string[] Names, double[][] Rows)
{
    public static Table Weighted { get; } = Read(Samples.Weighted);

    public byte[] Bytes => Encoding.ASCII.GetBytes(string.Join('\n', Rows
        .Select(row => string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture))))
        .Prepend(string.Join(',', Names))) + "\n");

    public IEnumerable<Func<string, double>> Tracks => Rows.Select(Reader);

    public int Events => Tracks.DistinctBy(track => track("event")).Count();

    public Table Where(Func<Func<string, double>, bool> keeps) => this with { Rows = Array.FindAll(Rows, row => keeps(Reader(row))) };

    public Table With(string name, Func<Func<string, double>, double> value) =>
        new([.. Names, name], [.. Rows.Select(row => (double[])[.. row, value(Reader(row))])]);

    public static Table Read(byte[] file)
    {
        var lines = Encoding.ASCII.GetString(file).TrimEnd().Split('\n').Select(line => line.Trim().Split(',')).ToList();
        return new(lines[0], [.. lines.Skip(1).Select(line => Array.ConvertAll(line, text => double.Parse(text, CultureInfo.InvariantCulture)))]);
    }

    private Func<string, double> Reader(double[] row) => name => row[Array.IndexOf(Names, name)];
}
