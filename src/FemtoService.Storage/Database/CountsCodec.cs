using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database;

/// <summary>Observables' counts as bytes, one after another: each a format version, then LEB128 integers.</summary>
internal static class CountsCodec
{
    public static byte[] Encode(params IEnumerable<ObservableCounts> observables)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var (groups, products) in observables)
        {
            var version = CountsVersion.For(groups);
            writer.Write((byte)version.Number);
            Write(writer, groups.Count);
            if (groups[0].Weights?.Units is { } units)
            {
                Write(writer, units.OfTracks, units.OfEvents, units.IsCoarse ? 1 : 0, units.OfSums.Length);
                Write(writer, [.. units.OfSums]);
            }

            foreach (var group in groups)
            {
                WriteGroup(writer, group.Compact(), version);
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
            var version = new CountsVersion(reader.Next());
            if (!version.IsKnown)
            {
                throw new StorageException("These counts were written by a later version of the service.");
            }

            var count = (int)reader.Next();
            var units = version.HasWeights ? ReadUnits(reader) : null;
            var places = Repeat(count, () => SkipGroup(reader, version));
            var groups = new LazyList<GroupCounts>(places.Length, group =>
            {
                token.ThrowIfCancellationRequested();
                return ReadGroup(new Leb128Reader(bytes, places[group].Start), version, units);
            });
            yield return new ObservableCounts(groups, version.HasPartners ? ReadProducts(reader, places[0]) : null);
        }
    }

    private static WeightUnits ReadUnits(Leb128Reader reader)
    {
        int Next() => (int)reader.Next();
        var (ofTracks, ofEvents, isCoarse) = (Next(), Next(), Next() == 1);
        return new(ofTracks, ofEvents, Repeat(Next(), Next), isCoarse);
    }

    private static void WriteGroup(BinaryWriter writer, GroupCounts group, CountsVersion version)
    {
        var (sums, partners, counters) = group;
        Write(writer, sums.Events, sums.First, sums.Second, sums.Third, partners);
        Write(writer, version.HasPairsOfSpecies ? [group.PairsWithPartners] : []);
        if (group.Weights is { } weights)
        {
            Write(writer, [.. weights.Moments, weights.PlainMixed]);
            counters = [.. counters, weights.PlainSibling, .. weights.StandIns];
        }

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

    private static GroupCounts ReadGroup(Leb128Reader reader, CountsVersion version, WeightUnits? units)
    {
        Func<long> next = reader.Next;
        var sums = new CountSums(next(), next(), next(), next());
        var partners = version.HasPartners ? next() : sums.First;
        var pairs = version.HasPairsOfSpecies ? next() : 0;
        var ofWeights = reader.Next(version.SumsOfWeights);
        var stored = (int)reader.Next();
        var bins = (int)reader.Next();
        Counter ReadCounter() => version.IsPacked
            ? new Counter(new PackedBins(bins, reader.NextBytes()), next())
            : new Counter(reader.Next(bins), next());
        var counters = Repeat(stored, ReadCounter);
        var terms = units is null ? stored : version.HasStandIns ? stored / 2 : stored - 1;
        return new(sums, partners, units is null ? counters : counters[..terms])
        {
            PairsWithPartners = pairs,
            Weights = units is null
                ? null
                : new(units, ofWeights[..^1], counters[terms], ofWeights[^1]) { StandIns = counters[(terms + 1)..] },
        };
    }

    private static GroupPlace SkipGroup(Leb128Reader reader, CountsVersion version)
    {
        var start = reader.Position;
        reader.Skip(4 + (version.HasPartners ? 1 : 0) + (version.HasPairsOfSpecies ? 1 : 0) + version.SumsOfWeights);
        var counters = (int)reader.Next();
        var bins = (int)reader.Next();
        for (var counter = 0; counter < counters; counter++)
        {
            if (version.IsPacked)
            {
                reader.NextBytes();
            }

            reader.Skip(version.IsPacked ? 1 : bins + 1L);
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
