using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Subsamples;

/// <summary>The events with one N, one n and one mixing class, and their sums for each track set.</summary>
internal sealed record CensusCell(CellKey Key, CountSums[] Sums)
{
    public int Multiplicity => Key.Multiplicity;

    public long Events => Sums[0].Events;
}

/// <summary>How a sample's events are distributed over N and over the sizes of the track sets.</summary>
/// <param name="hasClasses">Whether to keep the same for each mixing class.</param>
internal sealed class MultiplicityCensus(bool hasClasses = false)
{
    private readonly Dictionary<(CellKey Key, int Set), long>? _byClass = hasClasses ? [] : null;
    private readonly Dictionary<CellKey, (CensusCell Cell, CountDistribution[] OfItsN)> _cells = [];
    private readonly Dictionary<int, CountDistribution[]> _byMultiplicity = [];

    public IReadOnlyCollection<CensusCell> Cells => [.. _cells.Values.Select(entry => entry.Cell)];

    /// <summary>For each N that occurs, the distribution of each track set's size.</summary>
    public IEnumerable<(int Multiplicity, CountDistribution[] BySet)> Ascending =>
        _byMultiplicity.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value));

    /// <summary>For each N of which any event is in a class, ascending.</summary>
    public List<ClassCensus> ByClass() =>
    [
        .. from entry in _byClass ?? []
           let key = entry.Key.Key
           group (key.MixingClass, entry.Key.Set, key.Count, entry.Value) by key.Multiplicity into same
           orderby same.Key
           select ClassCensus.Of(same.Key, same),
    ];

    [MethodImpl(Compile.Hot)]
    public void Add(SelectedEvent selected)
    {
        var key = selected.Cell;
        var sets = selected.Sets;
        var (cell, distributions) = _cells.TryGetValue(key, out var known) ? known : Begin(key, sets);
        for (var set = 0; set < sets; set++)
        {
            cell.Sums[set] += CountSums.Of(selected[set].Length);
            distributions[set].Add(selected[set].Length);
            if (_byClass is not null && key.MixingClass >= 0)
            {
                var ofSet = (key with { Count = selected[set].Length }, set);
                CollectionsMarshal.GetValueRefOrAddDefault(_byClass, ofSet, out _)++;
            }
        }
    }

    private (CensusCell, CountDistribution[]) Begin(CellKey key, int sets)
    {
        _byMultiplicity.TryAdd(key.Multiplicity, [.. Enumerable.Range(0, sets).Select(_ => new CountDistribution())]);
        return _cells[key] = (new(key, new CountSums[sets]), _byMultiplicity[key.Multiplicity]);
    }
}
