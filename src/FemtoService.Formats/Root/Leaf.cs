using FemtoService.Formats.Columns;

namespace FemtoService.Formats.Root;

/// <summary>How a leaf's values are laid out in each entry of its branch.</summary>
internal enum LeafShape
{
    /// <summary>A fixed number of values, times that in its count leaf if it has one.</summary>
    Plain,

    /// <summary>The same, after a byte that is 0 for a null pointer.</summary>
    Pointer,

    /// <summary>A byte count, a version and the number of values come first.</summary>
    Vector,
}

/// <summary>A column of a tree.</summary>
/// <param name="name">With those of its branches.</param>
/// <param name="branch">The TBranch that stores it.</param>
/// <param name="layout">Null if its type is not read.</param>
/// <param name="unsupported">Its type, if that is not read.</param>
internal sealed class Leaf(string name, RootObject branch, LeafLayout? layout, string? unsupported)
    : Column(name, layout is not { Shape: LeafShape.Plain, Length: 1, Counter: null }, unsupported)
{
    public RootObject Branch => branch;

    public LeafLayout? Layout => layout;
}

/// <param name="Type">Of each value.</param>
/// <param name="Shape">What comes before the values.</param>
/// <param name="Length">The fixed number of values.</param>
/// <param name="Counter">The TLeaf that holds the number of values.</param>
internal sealed record LeafLayout(NumberType Type, LeafShape Shape, long Length, RootObject? Counter);
