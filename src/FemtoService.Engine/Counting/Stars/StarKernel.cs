using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>
/// Counts stars from each center's numbers of neighbors, at the cost of pairs. A star is below an edge if all its arms
/// are, so a bin holds the difference between the stars below its two edges.
/// </summary>
internal sealed class StarKernel<TLanes> : IKernel
    where TLanes : struct, ILanes<TLanes>
{
    private readonly KernelSetup _setup;
    private readonly Collectors _collectors;
    private readonly Collector[] _byTerm;
    private readonly StarTracks[] _species;
    private readonly NeighborCounter<TLanes> _withinSpecies;
    private readonly NeighborCounter<TLanes> _betweenSpecies;

    // For each term, the stars of the current lineup below each edge.
    private readonly long[][] _belowEdges;

    // These depend on the lags. The shapes are listed for each species of center, and then by term.
    private NeighborTable? _table;
    private StarShapes[][] _shapes = [];

    public StarKernel(KernelSetup setup)
    {
        _setup = setup;
        _collectors = new Collectors(setup);
        _byTerm = [.. setup.Observable.Terms.Select(_collectors.Whole)];
        var particles = new StarTracks(setup.Particles, arePartners: false, setup.Weighing);
        _species = setup.Partners is { } partners
            ? [particles, new(partners, arePartners: true, setup.Weighing)]
            : [particles];
        _withinSpecies = new(setup, withPartner: false);
        _betweenSpecies = new(setup, withPartner: true);
        _belowEdges = Array.ConvertAll(_byTerm, _ => new long[Vectors.Padded(Bins + 1)]);
    }

    private int Bins => _setup.Axes.Grid.Bins;

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var table = _table?.Lags == lineup.Lags ? _table : Prepare(lineup.Lags);
        Array.ForEach(_species, species => species.Fill(lineup));
        for (var position = 0; position < lineup.Events; position++)
        {
            for (var species = 0; species < _species.Length; species++)
            {
                foreach (var shapes in _shapes[species])
                {
                    AddToTotals(_species[species], position, lineup.Part.IsFirst ? shapes.Shapes : []);
                    if (_setup.Weighing is not null)
                    {
                        shapes.WeighAround(lineup, position);
                    }
                }

                var centers = lineup.Part.Of(_species[species].Lined.At(position));
                for (var center = centers.Start; center < centers.End; center++)
                {
                    meter.Add(CountNeighbors(_species[species], center, position, table));
                    for (var term = 0; term < _belowEdges.Length; term++)
                    {
                        var factor = FactorFor(term, _species[species], center);
                        table.AddStars(_shapes[species][term], factor, _belowEdges[term]);
                    }
                }
            }

            _collectors.EndEvent(lineup, position);
        }

        MoveToBins();
    }

    public ObservableCounts Take() => _collectors.Take();

    private static long Choose(long tracks, int taken) =>
        taken == 0 ? 1 : checked(Choose(tracks - 1, taken - 1) * tracks) / taken;

    private NeighborTable Prepare(int lags)
    {
        var terms = _setup.Observable.Terms;
        NeighborTable table = _setup.Weighing is null
            ? new CountedNeighbors(Bins + 1, _species.Length, lags, choices: _setup.Observable.Order - 1)
            : new WeightedNeighbors(Bins + 1, _species.Length, lags);
        _shapes = Array.ConvertAll(_species, centers =>
        {
            var byTerm = TermShape.AroundCenter(terms, centers.ArePartners, lags).ToLookup(shape => shape.TermIndex);
            return terms.Select((_, term) => new StarShapes([.. byTerm[term]], table)).ToArray();
        });
        return _table = table;
    }

    [MethodImpl(Compile.Inline)]
    private double FactorFor(int term, StarTracks centers, int center) => _setup.Weighing is { } weighing
        ? weighing.FactorFor(term, ofOtherEvents: 1) * centers.Columns[TrackColumns.WeightWithEvent, center]
        : 1;

    /// <summary>Returns the work that it took, as <see cref="WorkSize"/> reckons it.</summary>
    [MethodImpl(Compile.Hot)]
    private long CountNeighbors(StarTracks centers, int center, int position, NeighborTable table)
    {
        var events = 2 * table.Lags + 1;
        var work = (long)events * Bins;
        table.Clear();
        foreach (var others in _species)
        {
            // No star has two partners.
            if (!centers.ArePartners || !others.ArePartners)
            {
                (others == centers ? _withinSpecies : _betweenSpecies).Count(centers, center, position, others, table);
                work += others.Lined.At(position - table.Lags, events).Length;
            }
        }

        table.Complete();
        return work;
    }

    // The totals are checked for overflow, and no bin exceeds its total.
    [MethodImpl(Compile.Hot)]
    private void AddToTotals(StarTracks centers, int position, TermShape[] shapes)
    {
        foreach (var shape in shapes)
        {
            long stars = centers.Lined.At(position).Length;
            foreach (var (arePartners, offset, taken) in shape.Parts)
            {
                var others = _species[arePartners ? 1 : 0];
                var tracks = others.Lined.At(position + offset).Length - (others == centers && offset == 0 ? 1 : 0);
                stars = checked(stars * Choose(tracks, taken));
            }

            _byTerm[shape.TermIndex].AddToTotal(stars);
        }
    }

    private void MoveToBins()
    {
        foreach (var (collector, below) in _byTerm.Zip(_belowEdges))
        {
            for (var bin = 0; bin < Bins; bin++)
            {
                collector.Cells[_setup.Axes.Grid.CellOfBin[bin]] += below[bin + 1] - below[bin];
            }

            Array.Clear(below);
        }
    }
}
