using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;

namespace FemtoService.Formats.Root;

/// <summary>A TTree's leaves as columns, with split objects taken apart into their members.</summary>
internal sealed partial class Tree : IRootTable
{
    private const int DeepestBranch = 64;

    // A TBranchElement's fType.
    private const int BaseClass = 1;
    private const int Clones = 3;
    private const int Container = 4;

    private readonly RootFile _file;
    private readonly Dictionary<RootObject, Leaf> _byObject = [];
    private readonly HashSet<RootObject> _visited = [];
    private readonly List<Leaf> _columns = [];

    public Tree(string path, RootKey key, RootFile file)
    {
        var tree = new ObjectReader(file.Data(key.Offset), file.Classes).Read(key.ClassName);
        Path = path;
        Entries = tree.Whole("fEntries");
        _file = file;
        foreach (var branch in tree.ItemsOf("fBranches"))
        {
            AddBranch(branch, parent: "", collection: null, depth: 0);
        }

        // Of two branches with one name, ROOT reads the first.
        Columns = [.. _columns.DistinctBy(leaf => leaf.Name.Text)];
    }

    public string Path { get; }

    public long Entries { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IEntries Read(Action<double> reportShare) => new TreeEntries(this, _file, reportShare);

    public Leaf Find(RootObject leaf) =>
        _byObject.GetValueOrDefault(leaf) ?? throw RootBuffer.Damaged("an array's counter is in no branch");

    /// <summary>A member's name repeats all, some or none of its parent's, by the kind of branch.</summary>
    private static string FullName(string parent, string branch)
    {
        var own = Dimensions().Replace(branch, "").TrimEnd('.');
        for (var dot = own.LastIndexOf('.'); dot > 0; dot = own.LastIndexOf('.', dot - 1))
        {
            if ($".{parent}".EndsWith($".{own[..dot]}", StringComparison.Ordinal))
            {
                return parent + own[dot..];
            }
        }

        return parent == "" ? own : $"{parent}.{own}";
    }

    /// <param name="branch">A TBranch.</param>
    /// <param name="parent">The name of the branch above.</param>
    /// <param name="collection">The TLeaf with the size of the split collection that the branch is part of.</param>
    /// <param name="depth">The number of branches above.</param>
    private void AddBranch(RootObject branch, string parent, RootObject? collection, int depth)
    {
        if (!_visited.Add(branch) || depth > DeepestBranch)
        {
            throw RootBuffer.Damaged("its branches form a loop");
        }

        long? kind = branch.ClassName == "TBranchElement" ? branch.Whole("fType") : null;
        var name = kind == BaseClass ? parent : FullName(parent, branch.Name);
        var leaves = branch.ItemsOf("fLeaves").ToList();
        var children = branch.ItemsOf("fBranches").ToList();
        if (kind is Clones or Container && leaves is [var size])
        {
            collection = size;
            _byObject[size] = new Leaf(name, branch, new LeafLayout(RootTypes.Int32));
        }
        else if (children.Count == 0)
        {
            foreach (var leaf in leaves)
            {
                var (layout, typeName) = branch.Text("fFileName") != "" ? (null, "a branch in another file")
                    : kind is null ? LeafLayout.OfLeaf(branch, leaf)
                    : LeafLayout.OfElement(branch, leaf, collection, _file.Classes);
                _byObject[leaf] = new Leaf(leaves.Count > 1 ? $"{name}.{leaf.Name}" : name, branch, layout, typeName);
                _columns.Add(_byObject[leaf]);
            }
        }

        children.ForEach(child => AddBranch(child, name, collection, depth + 1));
    }

    [GeneratedRegex(@"\[[^\[\]]*\]")]
    private static partial Regex Dimensions();
}
