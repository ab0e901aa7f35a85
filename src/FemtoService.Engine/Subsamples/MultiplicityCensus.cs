using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Subsamples;

/// <summary>The events with one multiplicity N and one count n, and their sums for each track set.</summary>
internal sealed record CensusCell(int Multiplicity, int Count, CountSums[] Sums)
{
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
        var (multiplicity, count, sets) = (selected.Multiplicity, selected.Count, selected.Sets);
        var cell = CollectionsMarshal.GetValueRefOrAddDefault(_cells, new(multiplicity, count), out _)
            ??= new CensusCell(multiplicity, count, new CountSums[sets]);
        var distributions = CollectionsMarshal.GetValueRefOrAddDefault(_byMultiplicity, multiplicity, out _)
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
