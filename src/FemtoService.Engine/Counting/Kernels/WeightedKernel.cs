using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Counts an observable with weights. One kernel fills the weighted bins, and another counts the plain siblings. The
/// totals and moments need no combination to be looked at.
/// </summary>
/// <param name="index">The observable's place in the spec.</param>
/// <param name="setup">That of the weighted kernel.</param>
/// <param name="weighted">Adds weights.</param>
/// <param name="plain">Counts the same observable without them; null if it has only a wave function.</param>
internal sealed class WeightedKernel(int index, KernelSetup setup, IKernel weighted, IKernel? plain) : IKernel
{
    private const int RowLength = WeightedTotals.RowLength;

    private readonly long[] _sums = new long[WeightedTotals.CountFor(setup.Observable)];
    private WeightUnits? _units;
    private WeightedTotals? _totals;
    private double[] _rows = [];

    public void Begin(Segment segment)
    {
        _units = segment.Units?[index] ?? throw new InvalidOperationException("A segment lacks its units of weight.");
        setup.Weighing?.Use(_units);
        setup.Waves?.Use(_units);
    }

    public void Count(Lineup lineup, WorkMeter meter)
    {
        setup.Waves?.Prepare(lineup);
        weighted.Count(lineup, meter);
        plain?.Count(lineup.WithoutPartners(), meter.Aside);
        if (lineup.Part.IsFirst)
        {
            AddToSums(lineup);
        }
    }

    public ObservableCounts Take()
    {
        var counts = weighted.Take().Groups[0];
        var plainSibling = plain is null ? counts.Sibling : plain.Take().Groups[0].Sibling;
        var moments = WeightedTotals.Moments.Length;
        var group = counts with
        {
            Counters = [.. counts.Counters.Zip(_sums[moments..], (counter, total) => counter.WithTotal(total))],
            Weights = new(_units!, _sums[..moments], plainSibling, counts.Counters[^1].Total),
        };
        Array.Clear(_sums);
        return new([setup.Waves?.TakeInto(group) ?? group], Products: null);
    }

    /// <summary>Each event's part is rounded by itself, so it does not matter where a segment ends.</summary>
    [MethodImpl(Compile.Hot)]
    private void AddToSums(Lineup lineup)
    {
        var lags = setup.Observable.Terms.Count > 1 ? lineup.Lags : 0;
        var totals = _totals = _totals?.Lags == lags ? _totals : new(setup.Observable, lags);
        var positions = lineup.Events + 2 * lags;
        _rows = _rows.Length < positions * RowLength ? new double[positions * RowLength] : _rows;
        var sets = (setup.Particles, setup.Partners ?? setup.Particles);
        for (var row = 0; row < positions; row++)
        {
            totals.Describe(lineup.EventAt(row - lags), sets, areAbsolute: false, _rows.AsSpan(row * RowLength));
        }

        for (var sum = 0; sum < _sums.Length; sum++)
        {
            var perUnit = Math.ScaleB(1, -_units!.OfSums[sum]);
            for (var row = lags; row < lags + lineup.Events; row++)
            {
                _sums[sum] += double.ConvertToIntegerNative<long>(Math.Round(totals.Of(sum, _rows, row) * perUnit));
            }
        }
    }
}
