using FemtoService.Engine.Counting;

namespace FemtoService.Engine.Cumulants;

/// <summary>Merges runs of bins on every axis. The factor must divide the number of bins of each.</summary>
internal sealed class Rebinning
{
    private readonly int[] _targets = [0];

    public Rebinning(double[][] edges, int factor)
    {
        Edges = [.. edges.Select(axis => axis.Where((_, index) => index % factor == 0).ToArray())];
        foreach (var bins in edges.Select(axis => axis.Length - 1))
        {
            _targets =
            [
                .. from outer in _targets
                   from bin in Enumerable.Range(0, bins)
                   select outer * (bins / factor) + bin / factor,
            ];
        }
    }

    public double[][] Edges { get; }

    public int Bins => _targets[^1] + 1;

    public GroupCounts Apply(GroupCounts counts) => Bins == _targets.Length ? counts : counts with
    {
        Sibling = Merge(counts.Sibling),
        PartlyMixed = counts.PartlyMixed is null ? null : Merge(counts.PartlyMixed),
        Mixed = counts.Mixed is null ? null : Merge(counts.Mixed),
    };

    private Counter Merge(Counter counter)
    {
        var merged = new long[Bins];
        for (var bin = 0; bin < _targets.Length; bin++)
        {
            merged[_targets[bin]] += counter.Bins[bin];
        }

        return counter with { Bins = merged };
    }
}
