using System.Text.RegularExpressions;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root;

/// <summary>What comes before a leaf's values in each entry.</summary>
internal enum LeafShape
{
    /// <summary>Nothing.</summary>
    Plain,

    /// <summary>A byte that is 0 for a null pointer.</summary>
    Pointer,

    /// <summary>A byte count, a version and the number of values.</summary>
    Vector,
}

/// <summary>How a leaf's values are stored in each entry of its branch.</summary>
/// <param name="Type">Of each value.</param>
/// <param name="Shape">What comes before the values.</param>
/// <param name="Length">The number of values, where it is fixed.</param>
/// <param name="Counter">The TLeaf that holds the number of values.</param>
internal sealed partial record LeafLayout(
    NumberType Type, LeafShape Shape = LeafShape.Plain, long Length = 1, RootObject? Counter = null)
{
    // A TBranchElement's fType, for a member of the objects in a split TClonesArray or container.
    private const int MemberOfClones = 31;
    private const int MemberOfContainer = 41;

    public bool IsSingle => this is { Shape: LeafShape.Plain, Length: 1, Counter: null };

    /// <summary>For a leaf of a plain TBranch. The layout is null if the type is not read.</summary>
    public static (LeafLayout? Layout, string TypeName) OfLeaf(RootObject branch, RootObject leaf)
    {
        var title = leaf.Text("fTitle");
        if (RootTypes.OfLeaf(leaf.ClassName, title, leaf["fIsUnsigned"] is 1L) is not { } type)
        {
            return (null, leaf.ClassName == "TLeafC" ? "text" : branch["fClassName"] as string ?? leaf.ClassName);
        }

        var length = leaf.Whole("fLen");
        var counter = leaf["fLeafCount"] as RootObject;
        return length < 1 || (length > 1 && counter is not null) || Dimension().Count(title) > 1
            ? (null, "an array of several dimensions")
            : (new LeafLayout(type, LeafShape.Plain, length, counter), "");
    }

    /// <summary>For the leaf of a TBranchElement, which holds a whole object or one data member.</summary>
    /// <param name="branch">The TBranchElement.</param>
    /// <param name="leaf">Its TLeafElement.</param>
    /// <param name="collection">The TLeaf with the size of the split collection that it is part of.</param>
    /// <param name="classes">These give a member's type.</param>
    public static (LeafLayout? Layout, string TypeName) OfElement(
        RootObject branch, RootObject leaf, RootObject? collection, ClassLayouts classes)
    {
        var className = branch.Text("fClassName");
        var member = (int)branch.Whole("fID");
        var described = member < 0
            ? null
            : classes.Of(className, branch.Whole("fClassVersion"))?.ElementAtOrDefault(member);
        var typeName = member < 0 ? className : described?.TypeName ?? $"a member of {className}";
        NumberType? TypeOf(long plainCode) => RootTypes.OfCode(plainCode, described?.Comment);

        var code = branch.Whole("fStreamerType");
        var length = leaf.Whole("fLen");
        var counter = leaf["fLeafCount"] as RootObject;
        var layout = (branch.Whole("fType"), code) switch
        {
            (MemberOfClones or MemberOfContainer, _) =>
                collection is null ? null : Of(TypeOf(code), counter: collection),
            _ when VectorOf().Match(typeName) is { Success: true } vector =>
                Of(RootTypes.OfName(vector.Groups[1].Value), LeafShape.Vector),
            (_, < RootTypes.ArrayCodes) when member >= 0 => Of(TypeOf(code)),
            (_, < RootTypes.PointerCodes) when length > 0 && branch.Name.Count('[') == 1 =>
                Of(TypeOf(code - RootTypes.ArrayCodes), length: length),
            _ when counter is not null =>
                Of(TypeOf(code - RootTypes.PointerCodes), LeafShape.Pointer, counter: counter),
            _ => null,
        };
        return (layout, typeName);
    }

    private static LeafLayout? Of(
        NumberType? type, LeafShape shape = LeafShape.Plain, long length = 1, RootObject? counter = null) =>
        type is null ? null : new LeafLayout(type, shape, length, counter);

    [GeneratedRegex(@"^(?:std::vector|vector|ROOT::VecOps::RVec|ROOT::RVec)<([\w ]*\w) ?[,>]")]
    private static partial Regex VectorOf();

    // A bracket with a comma is a packed float's range.
    [GeneratedRegex(@"\[[^\[\],]*\]")]
    private static partial Regex Dimension();
}
