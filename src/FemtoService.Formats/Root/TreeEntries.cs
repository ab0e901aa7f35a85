using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Root;

/// <summary>
/// Steps through a tree with one basket of each branch in memory. An entry's length follows from its counter or its
/// own header, and the entries of a basket must use it up exactly.
/// </summary>
internal sealed class TreeEntries(Tree tree, RootFile file, Action<double> reportShare) : IEntries
{
    private readonly Dictionary<Leaf, LeafValues> _leaves = [];

    // A counter's branch comes before those of its arrays.
    private readonly List<BranchCursor> _branches = [];
    private long _entry = -1;

    public Place Place => new("Entry", _entry);

    public IColumnValues Open(Column column, ColumnRole role) => Open((Leaf)column, isCounter: false);

    public bool MoveNext()
    {
        if (++_entry >= tree.Entries)
        {
            return false;
        }

        reportShare((_entry + 1.0) / tree.Entries);
        foreach (var branch in _branches)
        {
            branch.ReadEntry(Place);
        }

        return true;
    }

    private static EventFileException NotRead(string finding) =>
        new($"{finding}, and cannot be read. {RootReader.Conversion}");

    private LeafValues Open(Leaf wanted, bool isCounter)
    {
        if (_leaves.TryGetValue(wanted, out var open))
        {
            return open;
        }

        // The leaves of one branch share its entries, so all are read.
        var leaves = wanted.Branch.ItemsOf("fLeaves").Select(tree.Find).ToList();
        var values = leaves.ConvertAll(leaf => _leaves[leaf] = new LeafValues(
            leaf.Layout ?? throw NotRead($"{wanted.Quoted} needs {leaf.Quoted}, which is {leaf.Unsupported}"),
            file.Context.Sink));
        foreach (var (leaf, counted) in leaves.Zip(values).Where(pair => pair.First.Layout!.Counter is not null))
        {
            var counter = tree.Find(leaf.Layout!.Counter!);
            counted.Counter = counter.IsList || (isCounter && !leaves.Contains(counter))
                ? throw NotRead($"{leaf.Quoted} is counted by another array")
                : Open(counter, isCounter: true);
        }

        _branches.Add(new BranchCursor(wanted, Basket.AllOf(wanted.Branch, file).GetEnumerator(), values));
        return _leaves.GetValueOrDefault(wanted) ?? throw RootBuffer.Damaged("a leaf is in two branches");
    }

    private sealed class BranchCursor(Leaf named, IEnumerator<Basket> baskets, List<LeafValues> leaves)
    {
        private RootBuffer _basket = new(default);
        private int _entriesLeft;

        public void ReadEntry(Place place)
        {
            while (_entriesLeft == 0)
            {
                var basket = baskets.MoveNext()
                    ? baskets.Current
                    : throw place.Fault($"{named.Quoted} has fewer entries than its tree.");
                _basket = new RootBuffer(basket.Data);
                _entriesLeft = basket.Entries;
            }

            foreach (var leaf in leaves)
            {
                leaf.Read(_basket, place);
            }

            if (--_entriesLeft == 0 && _basket.Remaining > 0)
            {
                throw RootBuffer.Damaged($"{named.Quoted} holds more than its counter says");
            }
        }
    }
}
