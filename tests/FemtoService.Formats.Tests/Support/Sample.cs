using System.Text;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Three events, the second empty, in every format. The momenta are exact also in single precision.</summary>
internal static class Sample
{
    public const string Listing = "[211 0.125 0.25 0.5, -211 -0.5 0.75 6] [] [-321 1.5 -0.25 -2, 2212 0.375 1 0]";

    public static readonly double[] VertexZ = [1.5, 0.25, -2];

    public static readonly (string Name, double[][] Events)[] Columns =
    [
        ("px", [[0.125, -0.5], [], [1.5, 0.375]]),
        ("py", [[0.25, 0.75], [], [-0.25, 1]]),
        ("pz", [[0.5, 6], [], [-2, 0]]),
        ("pdg", [[211, -211], [], [-321, 2212]]),
    ];

    public static readonly string[] Names =
    [
        "events.csv", "aligned.txt", "events.hepmc3", "events.hepmc2", "events.oscar2013", "events.oscar1997", "events.f13", "events.f14",
        "events.jsonl", "root", "parquet",
    ];

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    public static byte[] Bytes(string name) => name switch
    {
        "root" => RootWriter.Of([.. Branch.CountedArrays("Trk"), Branch.Single("PV_z", 'F', VertexZ)]),
        "parquet" => ParquetWriter.Write([.. Columns.Select(c => (c.Name, ParquetWriter.Lists(c.Events))), ("vz", ParquetWriter.Doubles(VertexZ))]),
        _ => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name)),
    };

    public static string Times(int copies) => string.Join(' ', Enumerable.Repeat(Listing, copies));

    /// <summary>Replaces what must be there, so that a test cannot pass on an unchanged file.</summary>
    public static string With(this string text, string from, string to)
    {
        Assert.Contains(from, text);
        return text.Replace(from, to, StringComparison.Ordinal);
    }
}
