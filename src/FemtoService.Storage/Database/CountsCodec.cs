using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database;

/// <summary>Observables' counts as bytes, one after another: each a format version, then LEB128 integers.</summary>
internal static class CountsCodec
{
    // Version 1 has neither the sum over partners nor product counters. Version 3 differs from 2 in its packed bins.
    private const byte PlainVersion = 2;
    private const byte PackedVersion = 3;

    public static byte[] Encode(params IEnumerable<ObservableCounts> observables)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var (groups, products) in observables)
        {
            var isPacked = groups[0].Sibling.Length > Counter.MostPlainBins;
            writer.Write(isPacked ? PackedVersion : PlainVersion);
            Write(writer, groups.Count);
            foreach (var group in groups)
            {
                WriteGroup(writer, group.Compact());
            }

            Write(writer, products?.Lags ?? 0);
            foreach (var sum in products?.Sums ?? [])
            {
                Write(writer, (long)sum, (long)(sum >> 64));
            }
        }

        return bytes.ToArray();
    }

    public static IEnumerable<ObservableCounts> Decode(byte[] bytes) =>
        DecodeLazily(bytes, CancellationToken.None)
            .Select(counts => counts with { Groups = [.. counts.Groups.Select(group => group.Compact())] });

    /// <summary>Each group is decoded whenever it is read, since plain bins take eight times the space then.</summary>
    public static IEnumerable<ObservableCounts> DecodeLazily(byte[] bytes, CancellationToken token)
    {
        var reader = new Leb128Reader(bytes);
        while (!reader.IsAtEnd)
        {
            var version = reader.Next();
            if (version > PackedVersion)
            {
                throw new StorageException("These counts were written by a later version of the service.");
            }

            var places = Repeat((int)reader.Next(), () => SkipGroup(reader, version));
            var groups = new LazyList<GroupCounts>(places.Length, group =>
            {
                token.ThrowIfCancellationRequested();
                return ReadGroup(new Leb128Reader(bytes, places[group].Start), version);
            });
            yield return new ObservableCounts(groups, version < 2 ? null : ReadProducts(reader, places[0]));
        }
    }

    private static void WriteGroup(BinaryWriter writer, GroupCounts group)
    {
        var (sums, partners, counters) = group;
        Write(writer, sums.Events, sums.First, sums.Second, sums.Third, partners);
        Write(writer, counters.Length, group.Sibling.Length);
        foreach (var counter in counters)
        {
            if (counter.Packed is { Bytes: var packed })
            {
                Write(writer, packed.Length);
                writer.Write(packed.Span);
            }
            else
            {
                Write(writer, counter.Bins);
            }

            Write(writer, counter.Total);
        }
    }

    private static GroupCounts ReadGroup(Leb128Reader reader, long version)
    {
        Func<long> next = reader.Next;
        var sums = new CountSums(next(), next(), next(), next());
        var partners = version < 2 ? sums.First : next();
        var stored = (int)reader.Next();
        var bins = (int)reader.Next();
        Counter ReadCounter() => version == PackedVersion
            ? new Counter(new PackedBins(bins, reader.NextBytes()), next())
            : new Counter(reader.Next(bins), next());
        return new(sums, partners, Repeat(stored, ReadCounter));
    }

    private static GroupPlace SkipGroup(Leb128Reader reader, long version)
    {
        var start = reader.Position;
        reader.Skip(version < 2 ? 4 : 5);
        var counters = (int)reader.Next();
        var bins = (int)reader.Next();
        for (var counter = 0; counter < counters; counter++)
        {
            if (version == PackedVersion)
            {
                reader.NextBytes();
            }

            reader.Skip(version == PackedVersion ? 1 : bins + 1L);
        }

        return new GroupPlace(start, counters, bins);
    }

    private static ProductSums? ReadProducts(Leb128Reader reader, GroupPlace shape)
    {
        var lags = (int)reader.Next();
        if (lags == 0)
        {
            return null;
        }

        var products = ProductSums.Zero(shape.Counters, lags, shape.Bins);
        foreach (ref var sum in products.Sums.AsSpan())
        {
            sum = new Int128(lower: (ulong)reader.Next(), upper: (ulong)reader.Next());
        }

        return products;
    }

    [MethodImpl(Compile.Hot)]
    private static void Write(BinaryWriter writer, params ReadOnlySpan<long> values)
    {
        foreach (var value in values)
        {
            writer.Write7BitEncodedInt64(value);
        }
    }

    private static T[] Repeat<T>(int times, Func<T> read) => [.. Enumerable.Range(0, times).Select(_ => read())];

    private readonly record struct GroupPlace(int Start, int Counters, int Bins);
}
