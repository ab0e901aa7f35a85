using System.Text.RegularExpressions;

namespace FemtoService.Formats.Root;

/// <summary>A TTree's leaves as columns, with split objects taken apart into their members.</summary>
internal sealed partial class Tree
{
    private const int DeepestBranch = 64;

    // A TBranchElement's fType.
    private const int Clones = 3;
    private const int Container = 4;
    private const int MemberOfClones = 31;
    private const int MemberOfContainer = 41;

    private readonly ClassLayouts _layouts;
    private readonly Dictionary<RootObject, Leaf> _byObject = [];
    private readonly HashSet<RootObject> _visited = [];
    private readonly List<Leaf> _columns = [];

    public Tree(string path, RootObject tree, ClassLayouts layouts)
    {
        (Path, Entries, _layouts) = (path, tree.Whole("fEntries"), layouts);
        foreach (var branch in tree.ItemsOf("fBranches"))
        {
            AddBranch(branch, parent: "", collection: null, depth: 0);
        }

        // Of two branches with one name, ROOT reads the first.
        Columns = [.. _columns.DistinctBy(leaf => leaf.Name.Text)];
    }

    public string Path { get; }

    public long Entries { get; }

    public IReadOnlyList<Leaf> Columns { get; }

    public Leaf Find(RootObject leaf) =>
        _byObject.GetValueOrDefault(leaf) ?? throw RootBuffer.Damaged("an array's counter is in no branch");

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

        // Members have their parent's name in front only in some kinds of branch.
        var own = Dimensions().Replace(branch.Name, "").TrimEnd('.');
        var name = parent == "" || own.StartsWith(parent + ".", StringComparison.Ordinal) ? own
            : $"{parent}.{WithoutOverlap(own, parent)}";
        var (leaves, children) = (branch.ItemsOf("fLeaves").ToList(), branch.ItemsOf("fBranches").ToList());
        if (branch.ClassName == "TBranchElement" && branch.Whole("fType") is Clones or Container && leaves is [var size])
        {
            collection = size;
            _byObject[size] = new Leaf(name, branch, new(NumberType.Int32, LeafShape.Plain, 1, null), null);
        }
        else if (children.Count == 0)
        {
            foreach (var leaf in leaves)
            {
                var (layout, type) = branch.Text("fFileName") != "" ? (null, "a branch in another file")
                    : branch.ClassName == "TBranchElement" ? ElementLayout(branch, leaf, collection)
                    : PlainLayout(branch, leaf);
                var unsupported = layout is null ? EventFileException.Printable(type) : null;
                _columns.Add(_byObject[leaf] = new Leaf(leaves.Count > 1 ? $"{name}.{leaf.Name}" : name, branch, layout, unsupported));
            }
        }

        // A base class's branch is no part of its members' names.
        var isBase = branch.ClassName == "TBranchElement" && branch.Whole("fType") == 1;
        children.ForEach(child => AddBranch(child, isBase ? parent : name, collection, depth + 1));
    }

    // Below event.tracks, the member tracks.px is event.tracks.px.
    private static string WithoutOverlap(string own, string parent)
    {
        for (var dot = own.LastIndexOf('.'); dot > 0; dot = own.LastIndexOf('.', dot - 1))
        {
            if (parent.EndsWith("." + own[..dot], StringComparison.Ordinal))
            {
                return own[(dot + 1)..];
            }
        }

        return own;
    }

    private static (LeafLayout? Layout, string Type) PlainLayout(RootObject branch, RootObject leaf)
    {
        if (NumberType.OfLeaf(leaf.ClassName, leaf["fIsUnsigned"] is 1L) is not { } type)
        {
            return (null, leaf.ClassName switch
            {
                "TLeafC" => "text",
                "TLeafF16" => "Float16_t",
                "TLeafD32" => "Double32_t",
                _ => branch["fClassName"] as string ?? leaf.ClassName,
            });
        }

        var (length, counter) = (leaf.Whole("fLen"), leaf["fLeafCount"] as RootObject);
        return length < 1 || leaf.Text("fTitle").Count('[') > 1
            ? (null, "an array of several dimensions")
            : (new LeafLayout(type, LeafShape.Plain, length, counter), "");
    }

    private (LeafLayout? Layout, string Type) ElementLayout(RootObject branch, RootObject leaf, RootObject? collection)
    {
        var (kind, index, code) = (branch.Whole("fType"), branch.Whole("fID"), branch.Whole("fStreamerType"));
        var className = branch.Text("fClassName");
        var members = index >= 0 ? _layouts.Of(className, branch.Whole("fClassVersion")) : null;
        var typeName = index < 0 ? className : index < members?.Length ? members[index].TypeName : $"a member of {className}";
        var (length, counter) = (leaf.Whole("fLen"), leaf["fLeafCount"] as RootObject);
        var layout = (kind, code) switch
        {
            (MemberOfClones or MemberOfContainer, _) =>
                collection is null ? null : Layout(NumberType.OfCode(code), LeafShape.Plain, 1, collection),
            _ when VectorOf().Match(typeName) is { Success: true } vector =>
                Layout(NumberType.OfName(vector.Groups[1].Value), LeafShape.Vector, 1, null),
            (_, < 20) when index >= 0 => Layout(NumberType.OfCode(code), LeafShape.Plain, 1, null),
            (_, > 20 and < 40) when length > 0 && branch.Name.Count('[') == 1 =>
                Layout(NumberType.OfCode(code - 20), LeafShape.Plain, length, null),
            (_, > 40 and < 60) when counter is not null => Layout(NumberType.OfCode(code - 40), LeafShape.Pointer, 1, counter),
            _ => null,
        };
        return (layout, typeName);
    }

    private static LeafLayout? Layout(NumberType? type, LeafShape shape, long length, RootObject? counter) =>
        type is null ? null : new LeafLayout(type, shape, length, counter);

    [GeneratedRegex(@"\[[^\[\]]*\]")]
    private static partial Regex Dimensions();

    [GeneratedRegex(@"^(?:std::vector|vector|ROOT::VecOps::RVec|ROOT::RVec)<([\w ]*\w) ?[,>]")]
    private static partial Regex VectorOf();
}
