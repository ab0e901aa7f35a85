using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>All of one observable's counters while they are being filled.</summary>
internal sealed class Collectors<TCollector>
    where TCollector : Collector
{
    private readonly KernelSetup _setup;

    // By the parity of the lag. Without product counters, both are the same collector.
    private readonly TCollector[]? _partlyMixed;
    private readonly TCollector[]? _mixed;
    private readonly ProductCollector? _products;
    private CountSums _sums;
    private long _partners;

    public Collectors(KernelSetup setup, Func<TCollector> create)
    {
        TCollector[] ByParity(TCollector even) => [even, setup.HasProducts ? create() : even];

        _setup = setup;
        Sibling = create();
        _partlyMixed = setup.Observable.Order == 3 ? ByParity(create()) : null;
        _mixed = setup.Observable.HasCumulant ? ByParity(create()) : null;
        if (setup.HasProducts)
        {
            Collector[] Counters(int lag) =>
                _partlyMixed is null ? [Sibling, Mixed(lag)] : [Sibling, PartlyMixed(lag), Mixed(lag)];

            _products = new ProductCollector(odd: Counters(1), even: Counters(2));
        }
    }

    public TCollector Sibling { get; }

    public TCollector PartlyMixed(int lag) => _partlyMixed![lag & 1];

    public TCollector Mixed(int lag) => _mixed![lag & 1];

    /// <summary>How many consecutive lags share a collector, and so may be counted as one run.</summary>
    public int LagsPerRun(Lineup lineup) => _products is null ? lineup.Lags : 1;

    /// <summary>To be called when all the combinations of the event at a position are in.</summary>
    [MethodImpl(Compile.Hot)]
    public void EndEvent(Lineup lineup, int position)
    {
        _sums += CountSums.Of(lineup[_setup.Particles].At(position).Length);
        _partners += lineup[_setup.Partners ?? _setup.Particles].At(position).Length;
        _products?.EndEvent(lineup.Lags);
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public ObservableCounts Take()
    {
        Counter? Both(TCollector[]? byParity) =>
            byParity is null || _products is null ? byParity?[0].Take() : byParity[0].Take() + byParity[1].Take();

        var counts = new GroupCounts(_sums, _partners, Sibling.Take(), Both(_partlyMixed), Both(_mixed));
        (_sums, _partners) = (default, 0);
        return new ObservableCounts([counts], _products?.Take());
    }
}
