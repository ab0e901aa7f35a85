using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;

namespace FemtoService.Engine.Counting;

/// <summary>Builds the product counters from what each event adds to the collectors of odd and of even lags.</summary>
internal sealed class ProductCollector(CellGrid grid, Collector[] odd, Collector[] even)
{
    private readonly long[][] _oddBefore = Array.ConvertAll(odd, collector => new long[collector.Cells.Length]);
    private readonly long[][] _evenBefore = Array.ConvertAll(even, collector => new long[collector.Cells.Length]);
    private ProductSums? _sums;

    [MethodImpl(Compile.Hot)]
    public void EndEvent(int lags)
    {
        _sums ??= ProductSums.Zero(odd.Length, lags, grid.Bins);
        Span<long> u = stackalloc long[odd.Length + 1], v = stackalloc long[odd.Length + 1];
        (u[0], v[0]) = (1, 1);
        for (var counter = 0; counter < odd.Length; counter++)
        {
            odd[counter].Settle();
            even[counter].Settle();
        }

        for (var bin = 0; bin < grid.Bins; bin++)
        {
            var cell = grid.CellOfBin[bin];
            if (Advance(odd, _oddBefore, cell, u[1..]) | Advance(even, _evenBefore, cell, v[1..]))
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

    /// <summary>Finds what the event added to a cell of each collector. False if it added nothing.</summary>
    [MethodImpl(Compile.Inline)]
    private static bool Advance(Collector[] collectors, long[][] before, int cell, Span<long> added)
    {
        long any = 0;
        for (var counter = 0; counter < collectors.Length; counter++)
        {
            var now = collectors[counter].Cells[cell];
            any |= added[counter] = now - before[counter][cell];
            before[counter][cell] = now;
        }

        return any != 0;
    }
}
