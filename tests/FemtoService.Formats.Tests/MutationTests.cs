namespace FemtoService.Formats.Tests;

/// <summary>Seeded damage to every format and container ends in events or a refusal, in little memory.</summary>
public class MutationTests
{
    private const long MostBytesAllocated = 64 << 20;

    private static readonly byte[][] Splinters =
        [.. "\"|\n|\r|,|;| |#|-|e|.|E |P |[|{|}|]|null|99999999999|-1|2147483647|# event 0 out |UQMD |\0".Split('|')
            .Select(System.Text.Encoding.ASCII.GetBytes)];

    private static readonly byte[][] Numbers =
        [[0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0x7F, 0xFF, 0xFF, 0xFF], [0x80, 0, 0, 0], [0x40, 0, 0, 2], [0x20, 0, 0, 0]];

    public static TheoryData<string> Files =>
    [
        .. Sample.AllNames, .. Pack.Compressions, "zip", "tar", .. RootTests.Layouts.Keys, "ZL", "L4", "ZS", "XZ",
        "resealed rntuple", "alice", "Faults/phsd.dat",
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void Damage_ends_in_events_or_a_clear_refusal(string name)
    {
        // FEMTO_MUTATIONS sets a longer search.
        var trials = int.Parse(Environment.GetEnvironmentVariable("FEMTO_MUTATIONS") ?? (LongTests.AreOn ? "600" : "60"), provider: null);
        var (whole, random, refusals) = (Original(name), new Random(1), 0);
        for (var trial = 0; trial < trials; trial++)
        {
            var bytes = name == "resealed rntuple" ? NTupleSeals.Renewed(whole, Mutate(whole, random)) : Mutate(whole, random);
            var options = name == "Faults/phsd.dat" ? new() { Columns = "pdg:1,px:3,py:4,pz:5" } : Sample.Options(name);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var failure = Record.Exception(() => new ReadResult(bytes, options));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            refusals += failure is null ? 0 : 1;
            if (failure is not (null or EventFileException { Message: [>= 'A' and <= 'Z' or '\'', ..] and { Length: < 5000 } })
                || allocated > MostBytesAllocated)
            {
                Assert.Fail($"Trial {trial} allocated {allocated} bytes: {failure}\n{Convert.ToBase64String(bytes)}");
            }
        }

        Assert.InRange(refusals, trials / 10, trials);
    }

    private static byte[] Original(string name) => name switch
    {
        "zip" or "tar" => Pack.Archive(name, (new string('a', 120), Sample.Bytes("events.csv")), ("b", Sample.Bytes("events.jsonl"))),
        "resealed rntuple" => Sample.Bytes("rntuple"),
        "alice" => AliceTests.File(),
        "xz" => Sample.Bytes("events.csv.xz"),
        "ZL" or "L4" or "ZS" or "XZ" => new RootWriter { Compression = name }.Tree("T", Branch.CountedArrays("Trk")).ToArray(),
        _ when Pack.Compressions.Contains(name) => Pack.Compress(name, Sample.Bytes("events.csv")),
        _ when RootTests.Layouts.TryGetValue(name, out var branches) => new RootWriter { LeavesLastBasket = true }.Tree("a/T", branches).ToArray(),
        _ => Sample.Bytes(name),
    };

    private static byte[] Mutate(byte[] whole, Random random)
    {
        var (bytes, isText) = (whole.ToList(), !whole.Contains((byte)0));
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var at = random.Next(bytes.Count - 4);
            var length = Math.Min(random.Next(1, 40), (bytes.Count - at) / 2);

            // Shifting a binary file's bytes would only ever test its first offset.
            var (removed, added) = random.Next(isText ? 6 : 3) switch
            {
                0 => (1, [(byte)random.Next(256)]),
                1 => (1, [(byte)(bytes[at] ^ 1 << random.Next(8))]),
                2 when !isText => (4, random.GetItems(Numbers, 1)[0]),
                2 or 3 => (random.Next(2), random.GetItems(Splinters, 1)[0]),
                4 => (length, []),
                _ => (0, bytes.GetRange(random.Next(bytes.Count - length), length).ToArray()),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
