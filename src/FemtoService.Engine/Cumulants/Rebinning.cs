using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Cumulants;

/// <summary>Merges and drops bins. It acts on counts, so that all that follows has the right errors.</summary>
internal sealed class Rebinning
{
    private readonly List<AxisMap> _maps = [];
    private readonly bool _changesNothing;
    private int[]? _targets;
    private (int First, int End)? _taken;
    private long[]? _scratch;

    public Rebinning(ObservableSpec observable, BinChoice choice)
    {
        List<double[]> shown = [];
        List<double> within = [];
        if (observable.Slices?.BinEdges() is { } slices)
        {
            shown.Add(choice.Slices is var (first, last) ? [slices[first], slices[last + 1]] : slices);
            _maps.Add(new(slices.Length - 1, shown[0].Length - 1, bin => choice.Slices?.Contains(bin) switch
            {
                null => bin,
                true => 0,
                false => -1,
            }));
        }

        foreach (var (axis, edges) in observable.VariableEdges().Index())
        {
            double[] merged = [.. edges.Where((_, index) => index % choice.Rebin == 0)];
            if (choice.Projection is { } kept && (int)kept != axis)
            {
                var bins = choice.BinsWithin(merged);
                within.Add(merged[bins]);
                _maps.Add(new(edges.Length - 1, 1, bin => bin / choice.Rebin < bins ? 0 : -1));
            }
            else
            {
                shown.Add(merged);
                _maps.Add(new(edges.Length - 1, merged.Length - 1, bin => bin / choice.Rebin));
            }
        }

        Edges = [.. shown];
        Within = [.. within];
        Bins = _maps.Aggregate(1, (bins, map) => bins * map.Shown);
        _changesNothing = Bins == observable.Bins;
        var own = observable.Variable.Axes.Where((_, axis) => choice.Projection is not { } only || (int)only == axis);
        Axes = [.. observable.Slices is null ? own : own.Prepend(observable.Slices.Axis)];
    }

    /// <summary>A rebinning whose new bins are a plain list, without axes.</summary>
    public Rebinning(int[] targets, int bins)
    {
        _targets = targets;
        Bins = bins;
    }

    public double[][] Edges { get; } = [];

    public VariableAxis[] Axes { get; } = [];

    /// <summary>Where the sum ends on each axis that a projection sums over.</summary>
    public double[] Within { get; } = [];

    public int Bins { get; }

    /// <summary>For each stored bin, the one that it goes to, or −1. Many callers need only the edges.</summary>
    private int[] Targets => _targets ??= _maps.Aggregate<AxisMap, int[]>([0], Extend);

    public GroupCounts Apply(GroupCounts counts) => _changesNothing ? counts : counts.With(Merge);

    /// <summary>Products of merged bins were not counted, so there are none unless bins are only dropped.</summary>
    public ProductSums? Apply(ProductSums? products) =>
        _changesNothing || products is null ? products
        : Targets.Count(target => target >= 0) == Bins ? products.Keep(bin => Targets[bin] >= 0)
        : null;

    public double[] Merge(IReadOnlyList<double> values)
    {
        var merged = new double[Bins];
        foreach (var (bin, target) in Targets.Index().Where(entry => entry.Item >= 0))
        {
            merged[target] += values[bin];
        }

        return merged;
    }

    /// <summary>The targets so far, with one more axis that runs faster.</summary>
    private static int[] Extend(int[] targets, AxisMap axis) =>
    [
        .. from outer in targets
           from inner in Enumerable.Range(0, axis.Stored).Select(axis.TargetOf)
           select outer < 0 || inner < 0 ? -1 : outer * axis.Shown + inner,
    ];

    private Counter Merge(Counter counter)
    {
        var isLarge = Bins > Counter.MostPlainBins;
        var merged = isLarge ? _scratch ??= new long[Bins + 1] : new long[Bins + 1];
        var (first, end) = _taken ??= TakenRuns();
        counter.Visit(first, end, new BinMerger(Targets, merged));
        return isLarge ? new(PackedBins.Take(merged.AsSpan(1)), counter.Total) : new(merged[1..], counter.Total);
    }

    /// <summary>The stored bins that need be read, in whole runs. Those of one slice lie together.</summary>
    private (int First, int End) TakenRuns()
    {
        var first = Math.Max(Targets.AsSpan().IndexOfAnyExcept(-1), 0);
        var lastRun = Math.Max(Targets.AsSpan().LastIndexOfAnyExcept(-1), 0) / PackedBins.Run;
        return (first - first % PackedBins.Run, Math.Min((lastRun + 1) * PackedBins.Run, Targets.Length));
    }

    private sealed record AxisMap(int Stored, int Shown, Func<int, int> TargetOf);
}
