using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Subsamples;

/// <summary>The events with one N, one n and one vertex class, and their sums for each track set.</summary>
internal sealed record CensusCell(CellKey Key, CountSums[] Sums)
{
    public int Multiplicity => Key.Multiplicity;

    public long Events => Sums[0].Events;
}

/// <summary>How a sample's events are distributed over N and over the sizes of the track sets.</summary>
internal sealed class MultiplicityCensus
{
    private readonly Dictionary<CellKey, CensusCell> _cells = [];
    private readonly Dictionary<int, CountDistribution[]> _byMultiplicity = [];

    public long Events { get; private set; }

    public IReadOnlyCollection<CensusCell> Cells => _cells.Values;

    /// <summary>For each N that occurs, the distribution of each track set's size.</summary>
    public IEnumerable<(int Multiplicity, CountDistribution[] BySet)> Ascending =>
        _byMultiplicity.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value));

    [MethodImpl(Compile.Hot)]
    public void Add(SelectedEvent selected)
    {
        var (key, sets) = (selected.Cell, selected.Sets);
        var cell = CollectionsMarshal.GetValueRefOrAddDefault(_cells, key, out _) ??= new(key, new CountSums[sets]);
        var distributions = CollectionsMarshal.GetValueRefOrAddDefault(_byMultiplicity, key.Multiplicity, out _)
            ??= Distributions(sets);
        for (var set = 0; set < sets; set++)
        {
            cell.Sums[set] += CountSums.Of(selected[set].Length);
            distributions[set].Add(selected[set].Length);
        }

        Events++;
    }

    private static CountDistribution[] Distributions(int sets) =>
        [.. Enumerable.Range(0, sets).Select(_ => new CountDistribution())];
}
