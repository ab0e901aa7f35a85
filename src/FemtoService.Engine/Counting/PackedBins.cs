using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// The bins of a large histogram in about a byte each, or less if most are empty, as those of one group tend to be.
/// Any run of bins can be read without the others. The bytes are stored as they are, so their layout must not change:
/// the size of a count, whether empty bins are left out, if so which remain, and the counts. All is little-endian.
/// </summary>
internal sealed class PackedBins(int length, ReadOnlyMemory<byte> bytes)
{
    /// <summary>
    /// The bins that remain are listed run by run: first how many there are up to the end of each run, in 32 bits, and
    /// then each one's place within its run, in a byte.
    /// </summary>
    public const int Run = 256;

    private const int Header = 2;

    public int Length => length;

    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>Packs plain bins, or the cells that hold them, and empties those.</summary>
    /// <param name="cells">The counts.</param>
    /// <param name="map">Each cell's bin or −1, and the number of bins; null if the cells are the bins.</param>
    [MethodImpl(Compile.Hot)]
    public static PackedBins Take(Span<long> cells, (int[] BinOfCell, int Bins)? map = null)
    {
        var bins = ArrayPool<int>.Shared.Rent(cells.Length);
        var counts = ArrayPool<long>.Shared.Rent(cells.Length);
        var filled = TakeFilled(cells, map?.BinOfCell, bins, counts, out var magnitude);
        var length = map?.Bins ?? cells.Length;
        var packed = magnitude switch
        {
            <= sbyte.MaxValue => Write<sbyte>(length, bins.AsSpan(0, filled), counts),
            <= short.MaxValue => Write<short>(length, bins.AsSpan(0, filled), counts),
            <= int.MaxValue => Write<int>(length, bins.AsSpan(0, filled), counts),
            _ => Write<long>(length, bins.AsSpan(0, filled), counts),
        };
        ArrayPool<int>.Shared.Return(bins);
        ArrayPool<long>.Shared.Return(counts);
        return new PackedBins(length, packed);
    }

    /// <summary>As <see cref="Counter.Visit"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public void Visit<TSink>(int firstBin, int endBin, TSink sink)
        where TSink : IBinSink, allows ref struct
    {
        switch (bytes.Span[0])
        {
            case sizeof(sbyte):
                Visit<sbyte, TSink>(firstBin, endBin, sink);
                break;
            case sizeof(short):
                Visit<short, TSink>(firstBin, endBin, sink);
                break;
            case sizeof(int):
                Visit<int, TSink>(firstBin, endBin, sink);
                break;
            default:
                Visit<long, TSink>(firstBin, endBin, sink);
                break;
        }
    }

    private static int RunsUpTo(int bin) => (bin + Run - 1) / Run;

    /// <summary>Lists the bins that are not empty. No count needs more bits than the magnitude has.</summary>
    [MethodImpl(Compile.Leaf)]
    private static int TakeFilled(
        Span<long> cells, int[]? binOfCell, int[] bins, long[] counts, out long magnitude)
    {
        var filled = 0;
        long bits = 0;
        for (var first = 0; first < cells.Length; first += Vectors.MaskLength)
        {
            for (var mask = Vectors.MaskOfNonzero(cells[first..]); mask != 0; mask &= mask - 1)
            {
                var cell = first + BitOperations.TrailingZeroCount(mask);
                var bin = binOfCell is null ? cell : binOfCell[cell];
                var count = cells[cell] & ~(long)(bin >> 31);
                cells[cell] = 0;
                bins[filled] = bin;
                counts[filled] = count;
                bits |= count ^ (count >> 63);
                filled += 1 + (bin >> 31);
            }
        }

        magnitude = bits;
        return filled;
    }

    [MethodImpl(Compile.Leaf)]
    private static byte[] Write<TCount>(int length, ReadOnlySpan<int> bins, long[] counts)
        where TCount : unmanaged, IBinaryInteger<TCount>
    {
        var size = Unsafe.SizeOf<TCount>();
        var index = sizeof(int) * RunsUpTo(length) + bins.Length;
        var isSparse = index + size * bins.Length < size * length;
        var packed = new byte[Header + (isSparse ? index + size * bins.Length : size * length)];
        packed[0] = (byte)size;
        packed[1] = isSparse ? (byte)1 : (byte)0;
        var values = MemoryMarshal.Cast<byte, TCount>(packed.AsSpan(Header + (isSparse ? index : 0)));
        if (!isSparse)
        {
            for (var entry = 0; entry < bins.Length; entry++)
            {
                values[bins[entry]] = TCount.CreateTruncating(counts[entry]);
            }

            return packed;
        }

        var ends = MemoryMarshal.Cast<byte, int>(packed.AsSpan(Header, index - bins.Length));
        var places = packed.AsSpan(Header + index - bins.Length, bins.Length);
        for (var entry = 0; entry < bins.Length; entry++)
        {
            ends[(int)((uint)bins[entry] / Run)] = entry + 1;
            places[entry] = (byte)bins[entry];
            values[entry] = TCount.CreateTruncating(counts[entry]);
        }

        for (var run = 1; run < ends.Length; run++)
        {
            ends[run] = Math.Max(ends[run], ends[run - 1]);
        }

        return packed;
    }

    [MethodImpl(Compile.Leaf)]
    private void Visit<TCount, TSink>(int firstBin, int endBin, TSink sink)
        where TCount : unmanaged, IBinaryInteger<TCount>
        where TSink : IBinSink, allows ref struct
    {
        var body = bytes.Span[Header..];
        if (bytes.Span[1] == 0)
        {
            var all = MemoryMarshal.Cast<byte, TCount>(body)[..endBin];
            var taken = typeof(TCount) == typeof(sbyte)
                ? sink.AddLeading(firstBin, MemoryMarshal.Cast<byte, sbyte>(body)[firstBin..endBin])
                : 0;
            for (var bin = firstBin + taken; bin < all.Length; bin++)
            {
                sink.Add(bin, long.CreateTruncating(all[bin]));
            }

            return;
        }

        var ends = MemoryMarshal.Cast<byte, int>(body)[..RunsUpTo(length)];
        var places = body.Slice(sizeof(int) * ends.Length, ends[^1]);
        var counts = MemoryMarshal.Cast<byte, TCount>(body[(sizeof(int) * ends.Length + places.Length)..]);
        var entry = firstBin == 0 ? 0 : ends[firstBin / Run - 1];
        for (var run = firstBin / Run; run * Run < endBin; run++)
        {
            for (var end = ends[run]; entry < end; entry++)
            {
                sink.Add(run * Run + places[entry], long.CreateTruncating(counts[entry]));
            }
        }
    }
}
