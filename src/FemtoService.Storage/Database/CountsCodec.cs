using FemtoService.Engine.Counting;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database;

/// <summary>A list of group counts as bytes: a format version, then LEB128 integers.</summary>
internal static class CountsCodec
{
    private const byte Version = 1;

    public static byte[] Encode(IReadOnlyList<GroupCounts> groups)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write7BitEncodedInt(groups.Count);
        foreach (var (sums, sibling, partlyMixed, mixed) in groups)
        {
            Write(writer, [sums.Events, sums.First, sums.Second, sums.Third]);
            writer.Write7BitEncodedInt(partlyMixed is null ? 2 : 3);
            writer.Write7BitEncodedInt(sibling.Bins.Length);
            foreach (var counter in new[] { sibling, partlyMixed, mixed }.OfType<Counter>())
            {
                Write(writer, counter.Bins);
                Write(writer, [counter.Total]);
            }
        }

        return bytes.ToArray();
    }

    public static GroupCounts[] Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (reader.ReadByte() != Version)
        {
            throw new StorageException("These counts were written by a later version of the service.");
        }

        return Repeat(reader.Read7BitEncodedInt(), () => ReadGroup(reader));
    }

    private static GroupCounts ReadGroup(BinaryReader reader)
    {
        Func<long> next = reader.Read7BitEncodedInt64;
        var sums = new CountSums(next(), next(), next(), next());
        var (order, bins) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        var counters = Repeat(order, () => new Counter(Repeat(bins, next), next()));
        return new GroupCounts(sums, counters[0], order == 3 ? counters[1] : null, counters[^1]);
    }

    private static void Write(BinaryWriter writer, ReadOnlySpan<long> values)
    {
        foreach (var value in values)
        {
            writer.Write7BitEncodedInt64(value);
        }
    }

    private static T[] Repeat<T>(int times, Func<T> read) => [.. Enumerable.Range(0, times).Select(_ => read())];
}
