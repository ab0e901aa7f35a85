using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>All of one observable's counters while they are being filled.</summary>
internal sealed class Collectors
{
    private readonly KernelSetup _setup;
    private readonly OrderedDictionary<Term, LagCollectors> _mixed = [];
    private readonly ProductCollector? _products;
    private CountSums _sums;
    private long _partners;

    public Collectors(KernelSetup setup)
    {
        Collector Create() => new(setup.Axes.Grid, setup.HasProducts ? null : setup.Width);
        _setup = setup;
        Sibling = Create();
        foreach (var term in setup.Observable.Terms.Skip(1))
        {
            var even = Create();
            _mixed[term] = new(even, setup.HasProducts ? Create() : even);
        }

        if (setup.HasProducts)
        {
            Collector[] AtLag(int lag) => [Sibling, .. _mixed.Values.Select(collectors => collectors[lag])];
            _products = new ProductCollector(setup.Axes.Grid, odd: AtLag(1), even: AtLag(2));
        }
    }

    public Collector Sibling { get; }

    /// <summary>The collectors of a term that mixes events; null if the observable does not have that term.</summary>
    public LagCollectors? Of(Term term) => _mixed.GetValueOrDefault(term);

    /// <summary>How many consecutive lags share a collector, and so may be counted as one run.</summary>
    public int LagsPerRun(Lineup lineup) => _products is null ? lineup.Lags : 1;

    /// <summary>To be called when all the combinations of the event at a position are in.</summary>
    [MethodImpl(Compile.Hot)]
    public void EndEvent(Lineup lineup, int position)
    {
        if (lineup.Part.IsFirst)
        {
            _sums += CountSums.Of(lineup[_setup.Particles].At(position).Length);
            _partners += lineup[_setup.Partners ?? _setup.Particles].At(position).Length;
        }

        _products?.EndEvent(lineup.Lags);
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public ObservableCounts Take()
    {
        var counts = new GroupCounts(_sums, _partners, [Sibling.Take(), .. _mixed.Values.Select(each => each.Take())]);
        _sums = default;
        _partners = 0;
        return new ObservableCounts([counts], _products?.Take());
    }
}

/// <summary>
/// Collects one mixed term. Product counters need the odd and the even lags apart; otherwise both are one collector.
/// </summary>
internal sealed class LagCollectors(Collector even, Collector odd)
{
    public Collector this[int lag]
    {
        [MethodImpl(Compile.Inline)]
        get => (lag & 1) == 0 ? even : odd;
    }

    public Counter Take() => even == odd ? even.Take() : even.Take().Copy().Absorb(odd.Take()).Compact();
}
