using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Distinct combinations: in each bin, and in total whether in range or not. With the weight `charge`, the bins hold
/// signed sums. With weights, both are sums of those, in the unit that the group's weights give.
/// </summary>
internal sealed class Counter
{
    /// <summary>With more bins than this, a group's counts are packed.</summary>
    public const int MostPlainBins = 1000;

    private readonly long[]? _plain;

    public Counter(long[] bins, long total)
    {
        _plain = bins;
        Total = total;
    }

    public Counter(PackedBins bins, long total)
    {
        Packed = bins;
        Total = total;
    }

    public long Total { get; }

    /// <summary>Null if the bins are a plain array.</summary>
    public PackedBins? Packed { get; }

    public int Length => _plain?.Length ?? Packed!.Length;

    /// <summary>Packed bins are unpacked anew each time, so this is meant for sums, which are plain.</summary>
    public long[] Bins => _plain ?? Copy().Bins;

    public Counter WithTotal(long total) => _plain is null ? new(Packed!, total) : new(_plain, total);

    /// <summary>The same counts as a plain array of their own.</summary>
    public Counter Copy()
    {
        var bins = new long[Length];
        AddTo(bins, firstBin: 0, sign: 1);
        return new Counter(bins, Total);
    }

    /// <summary>The same counts in the form for keeping many of them.</summary>
    public Counter Compact() => _plain?.Length > MostPlainBins ? new(PackedBins.Take([.. _plain]), Total) : this;

    /// <summary>Adds another. The result takes over this one's bins, which must be plain.</summary>
    public Counter Absorb(Counter other)
    {
        other.AddTo(_plain!, firstBin: 0, sign: 1);
        return new Counter(_plain!, checked(Total + other.Total));
    }

    /// <summary>Adds or subtracts some of the bins, which must lie as for <see cref="Visit"/>.</summary>
    public void AddTo(Span<long> sums, int firstBin, int sign) =>
        Visit(firstBin, firstBin + sums.Length, new BinAdder(sums, firstBin, sign));

    /// <summary>Gives a sink at least the bins that are not empty, from one up to another.</summary>
    /// <param name="firstBin">A multiple of <see cref="PackedBins.Run"/>.</param>
    /// <param name="endBin">The same, or the number of bins.</param>
    /// <param name="sink">Takes the bins in ascending order.</param>
    [MethodImpl(Compile.Hot)]
    public void Visit<TSink>(int firstBin, int endBin, TSink sink)
        where TSink : IBinSink, allows ref struct
    {
        if (_plain is not { } plain)
        {
            Packed!.Visit(firstBin, endBin, sink);
            return;
        }

        for (var bin = firstBin; bin < endBin; bin++)
        {
            sink.Add(bin, plain[bin]);
        }
    }
}
