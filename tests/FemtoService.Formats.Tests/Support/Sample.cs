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
        "events.jsonl", "events.json", "events.scan", "events.display", "events.ampt", "events.jetscape", "events.therminator", "events.afterburner",
        "root", "rntuple", "parquet", "smash", "samples", "npy", "npz",
    ];

    /// <summary>With the one that needs options.</summary>
    public static readonly string[] AllNames = [.. Names, "events.blocks"];

    public static ImportOptions Options(string name) => new() { Columns = name == "events.blocks" ? "pdg:2,px:3,py:4,pz:5,count:2" : null };

    public static ReadResult Read(string name, byte[]? bytes = null, ImportLimits? limits = null) => new(bytes ?? Bytes(name), Options(name), limits);

    public static ReadResult Read(string name, string text) => Read(name, Encoding.UTF8.GetBytes(text));

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    public static byte[] Bytes(string name) => name switch
    {
        "root" => RootWriter.Of([.. Branch.CountedArrays("Trk"), Branch.Single("PV_z", 'F', VertexZ)]),
        "parquet" => ParquetWriter.Write([.. Columns.Select(c => (c.Name, ParquetWriter.Lists(c.Events))), ("vz", ParquetWriter.Doubles(VertexZ))]),
        "rntuple" => Bytes("Root/sample.root"),
        "smash" => new SmashWriter(version: 10, isExtended: true).Sample().ToArray(),
        "samples" => [.. Columns[3].Events.Index().SelectMany(each => BinarySample(each.Index, each.Item))],
        "npy" => NumpyWriter.Records(
            [("event", "<i8", [1, 1, 2, 3, 3]), ("vz", "<f2", [1.5, 1.5, 0.25, -2, -2]), .. Columns.Select(c => (c.Name, "<f4", Rows(c.Events)))]),
        "npz" => NumpyWriter.Archive(
            [("counts", NumpyWriter.Array("<i4", [2, 0, 2])), ("vz", NumpyWriter.Array("<f8", VertexZ)),
                .. Columns.Select(c => (c.Name, NumpyWriter.Array("<f4", [.. c.Events.SelectMany(values => values)])))]),
        _ => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name)),
    };

    /// <summary>A column as a table has it, where the empty event is a row without a value.</summary>
    public static double[] Rows(double[][] events) => [.. events[0], double.NaN, .. events[2]];

    public static string Times(int copies) => string.Join(' ', Enumerable.Repeat(Listing, copies));

    /// <summary>Replaces what must be there, so that a test cannot pass on an unchanged file.</summary>
    public static string With(this string text, string from, string to)
    {
        Assert.Contains(from, text);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    /// <summary>An event of particle_samples.bin.</summary>
    private static IEnumerable<byte> BinarySample(int number, double[] ids) => BitConverter.GetBytes(ids.Length).Concat(ids.SelectMany((id, track) =>
    {
        var momentum = Array.ConvertAll(Columns[..3], column => (float)column.Events[number][track]);
        float[] numbers = [0.5f, 9, 1, 2, 3, MathF.Sqrt(0.25f + momentum.Sum(p => p * p)), .. momentum];
        return BitConverter.GetBytes((int)id).Concat(numbers.SelectMany(BitConverter.GetBytes));
    }));
}
