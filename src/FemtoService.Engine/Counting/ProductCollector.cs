using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>Builds the product counters from what each event adds to the collectors of odd and of even lags.</summary>
internal sealed class ProductCollector(Collector[] odd, Collector[] even)
{
    private readonly int _bins = odd[0].Slots.Length - 1;
    private readonly long[][] _oddBefore = Array.ConvertAll(odd, collector => new long[collector.Slots.Length]);
    private readonly long[][] _evenBefore = Array.ConvertAll(even, collector => new long[collector.Slots.Length]);
    private ProductSums? _sums;

    [MethodImpl(Compile.Hot)]
    public void EndEvent(int lags)
    {
        _sums ??= ProductSums.Zero(odd.Length, lags, _bins);
        Span<long> u = stackalloc long[odd.Length + 1], v = stackalloc long[odd.Length + 1];
        (u[0], v[0]) = (1, 1);
        for (var counter = 0; counter < odd.Length; counter++)
        {
            odd[counter].Settle();
            even[counter].Settle();
        }

        for (var bin = 0; bin < _bins; bin++)
        {
            if (Advance(odd, _oddBefore, bin + 1, u[1..]) | Advance(even, _evenBefore, bin + 1, v[1..]))
            {
                _sums.AddEvent(bin, u, v);
            }
        }
    }

    /// <summary>Returns the sums and starts afresh, as the collectors must at the same time.</summary>
    public ProductSums? Take()
    {
        foreach (var before in _oddBefore.Concat(_evenBefore))
        {
            Array.Clear(before);
        }

        var sums = _sums;
        _sums = null;
        return sums;
    }

    /// <summary>Finds what the event added to a slot of each collector. False if it added nothing.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool Advance(Collector[] collectors, long[][] before, int slot, Span<long> added)
    {
        long any = 0;
        for (var counter = 0; counter < collectors.Length; counter++)
        {
            var now = collectors[counter].Slots[slot];
            any |= added[counter] = now - before[counter][slot];
            before[counter][slot] = now;
        }

        return any != 0;
    }
}
