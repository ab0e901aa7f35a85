using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Cumulants;

/// <summary>Merges and drops bins. It acts on counts, so that all that follows has the right errors.</summary>
internal sealed class Rebinning
{
    // For each stored bin, the one that it goes to, or −1.
    private readonly int[] _targets = [0];
    private readonly bool _changesNothing;

    public Rebinning(ObservableSpec observable, BinChoice choice)
    {
        List<double[]> shown = [];
        List<double> within = [];
        if (observable.Slices?.BinEdges() is { } slices)
        {
            shown.Add(choice.Slices is var (first, last) ? [slices[first], slices[last + 1]] : slices);
            _targets = Extend(slices, shown[0].Length - 1, bin => choice.Slices?.Contains(bin) switch
            {
                null => bin,
                true => 0,
                false => -1,
            });
        }

        foreach (var (axis, edges) in observable.VariableEdges().Index())
        {
            double[] merged = [.. edges.Where((_, index) => index % choice.Rebin == 0)];
            if (choice.Projection is { } kept && (int)kept != axis)
            {
                var bins = choice.BinsWithin(merged);
                within.Add(merged[bins]);
                _targets = Extend(edges, 1, bin => bin / choice.Rebin < bins ? 0 : -1);
            }
            else
            {
                shown.Add(merged);
                _targets = Extend(edges, merged.Length - 1, bin => bin / choice.Rebin);
            }
        }

        (Edges, Within, Bins) = ([.. shown], [.. within], _targets.Max() + 1);
        _changesNothing = Bins == _targets.Length;
        var own = observable.Variable.Axes.Where((_, axis) => choice.Projection is not { } only || (int)only == axis);
        Axes = [.. observable.Slices is null ? own : own.Prepend(observable.Slices.Axis)];
    }

    /// <summary>Into bins that lie on no axis.</summary>
    public Rebinning(int[] targets, int bins) => (_targets, Bins) = (targets, bins);

    public double[][] Edges { get; } = [];

    public VariableAxis[] Axes { get; } = [];

    /// <summary>Where the sum ends on each axis that a projection sums over.</summary>
    public double[] Within { get; } = [];

    public int Bins { get; }

    public GroupCounts Apply(GroupCounts counts) => _changesNothing ? counts : counts with
    {
        Sibling = Merge(counts.Sibling),
        PartlyMixed = counts.PartlyMixed is null ? null : Merge(counts.PartlyMixed),
        Mixed = counts.Mixed is null ? null : Merge(counts.Mixed),
    };

    /// <summary>Products of merged bins were not counted, so there are none unless bins are only dropped.</summary>
    public ProductSums? Apply(ProductSums? products) =>
        _changesNothing || products is null ? products
        : _targets.Count(target => target >= 0) == Bins ? products.Keep(bin => _targets[bin] >= 0)
        : null;

    public double[] Merge(IReadOnlyList<double> values)
    {
        var merged = new double[Bins];
        foreach (var (bin, target) in _targets.Index().Where(entry => entry.Item >= 0))
        {
            merged[target] += values[bin];
        }

        return merged;
    }

    [MethodImpl(Compile.Hot)]
    private Counter Merge(Counter counter)
    {
        var (merged, targets, bins) = (new long[Bins], _targets, counter.Bins);
        for (var bin = 0; bin < targets.Length; bin++)
        {
            if (targets[bin] >= 0)
            {
                merged[targets[bin]] += bins[bin];
            }
        }

        return counter with { Bins = merged };
    }

    /// <summary>The targets so far, with one more axis that runs faster.</summary>
    private int[] Extend(double[] edges, int newBins, Func<int, int> targetOf) =>
    [
        .. from outer in _targets
           from inner in Enumerable.Range(0, edges.Length - 1).Select(targetOf)
           select outer < 0 || inner < 0 ? -1 : outer * newBins + inner,
    ];
}
