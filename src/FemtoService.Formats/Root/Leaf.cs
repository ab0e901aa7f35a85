using FemtoService.Formats.Columns;

namespace FemtoService.Formats.Root;

/// <summary>A column of a tree.</summary>
/// <param name="name">With those of its branches.</param>
/// <param name="branch">The TBranch that stores it.</param>
/// <param name="layout">Null if its type is not read.</param>
/// <param name="typeName">Its type, for the message in that case.</param>
internal sealed class Leaf(string name, RootObject branch, LeafLayout? layout, string typeName = "")
    : Column(name, layout is not { IsSingle: true }, layout is null ? EventFileException.Printable(typeName) : null)
{
    public RootObject Branch => branch;

    public LeafLayout? Layout => layout;
}
