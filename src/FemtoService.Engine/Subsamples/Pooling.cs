using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>The rule that lets a common value of N, or of n, stand alone and pools the rarer ones.</summary>
/// <param name="minEvents">The events that a pool needs.</param>
/// <param name="classes">No pool reaches across their edges.</param>
/// <param name="lumps">Each is one pool, however common its values are. Where two overlap, the first holds.</param>
internal sealed class Pooling(
    int minEvents, IReadOnlyList<MultiplicityClass> classes, IReadOnlyList<MultiplicityClass> lumps)
{
    // Asking for all would let one sparse mixing class pool every N.
    private const double ShareInFullClasses = 0.9;

    /// <summary>The pools in ascending order. A run that closes none is one pool, which may be too small.</summary>
    public IEnumerable<List<CensusCell>> Pool(IEnumerable<CensusCell> cells, Func<CensusCell, int> valueOf)
    {
        var entries = cells.GroupBy(valueOf).OrderBy(same => same.Key).Select(same => new Entry(
            same.Key, IsEnough(same), lumps.FirstOrDefault(lump => lump.Contains(same.Key)), [.. same]));
        return Runs(entries).SelectMany(Pools);
    }

    /// <summary>Stretches of values that no pool reaches across.</summary>
    private List<List<Entry>> Runs(IEnumerable<Entry> ascending)
    {
        List<List<Entry>> runs = [];
        foreach (var entry in ascending)
        {
            if (runs.Count == 0 || Separated(runs[^1][^1], entry))
            {
                runs.Add([]);
            }

            runs[^1].Add(entry);
        }

        return runs;
    }

    private bool Separated(Entry lower, Entry upper) => (lower.Lump ?? upper.Lump) is not null
        ? lower.Lump != upper.Lump
        : lower.IsEnough
            || upper.IsEnough
            || classes.Any(range => range.Separates(lower.Value, upper.Value));

    private List<List<CensusCell>> Pools(List<Entry> run)
    {
        List<List<CensusCell>> closed = [];
        List<CensusCell> open = [];
        foreach (var entry in run)
        {
            open.AddRange(entry.Cells);
            // A lump closes only once; the rest of it then joins that pool as a leftover.
            if ((entry.Lump is null || closed.Count == 0) && IsEnough(open))
            {
                closed.Add(open);
                open = [];
            }
        }

        closed.LastOrDefault()?.AddRange(open);
        return closed.Count > 0 ? closed : [open];
    }

    /// <summary>Whether nearly all the events are in mixing classes that have enough of them.</summary>
    private bool IsEnough(IEnumerable<CensusCell> cells)
    {
        var byClass = cells.GroupBy(cell => cell.Key.MixingClass, (_, same) => same.Sum(cell => cell.Events)).ToList();
        return byClass.Where(events => events >= minEvents).Sum() >= ShareInFullClasses * byClass.Sum();
    }

    private sealed record Entry(int Value, bool IsEnough, MultiplicityClass? Lump, CensusCell[] Cells);
}
