using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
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
    private readonly bool _sumsPairsWithPartners;
    private CountSums _sums;
    private long _partners;
    private long _pairsWithPartners;

    public Collectors(KernelSetup setup)
    {
        var width = setup.HasProducts || setup.Weighing is not null ? (VectorWidth?)null : setup.Width;
        Collector Create(int term) =>
            new(setup.Axes.Grid, width) { Weighing = setup.Weighing, Term = term, Waves = setup.Waves?.TallyOf(term) };
        _setup = setup;
        _sumsPairsWithPartners = setup.Observable is { Order: 3, Partners: not null };
        Sibling = Create(term: 0);
        foreach (var (index, term) in setup.Observable.Terms.Index().Skip(1))
        {
            var even = Create(index);
            _mixed[term] = new(even, setup.HasProducts ? Create(index) : even);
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

    /// <summary>The one collector of any term, where there are no product counters.</summary>
    public Collector Whole(Term term) => Of(term)?[0] ?? Sibling;

    /// <summary>How many consecutive lags share a collector, and so may be counted as one run.</summary>
    public int LagsPerRun(Lineup lineup) => _products is null ? lineup.Lags : 1;

    /// <summary>To be called when all the combinations of the event at a position are in.</summary>
    [MethodImpl(Compile.Hot)]
    public void EndEvent(Lineup lineup, int position)
    {
        if (lineup.Part.IsFirst)
        {
            long particles = lineup[_setup.Particles].At(position).Length;
            var partners = lineup[_setup.Partners ?? _setup.Particles].At(position).Length;
            _sums += CountSums.Of(particles);
            _partners += partners;
            _pairsWithPartners += _sumsPairsWithPartners ? particles * partners : 0;
        }

        _products?.EndEvent(lineup.Lags);
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public ObservableCounts Take()
    {
        var counts = new GroupCounts(_sums, _partners, [Sibling.Take(), .. _mixed.Values.Select(each => each.Take())])
        {
            PairsWithPartners = _pairsWithPartners,
        };
        _sums = default;
        _partners = 0;
        _pairsWithPartners = 0;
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
