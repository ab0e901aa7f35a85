using ParquetSharp;
using ParquetSharp.Schema;
using Column = FemtoService.Formats.Columns.Column;

namespace FemtoService.Formats.Parquet;

/// <summary>A leaf of a Parquet schema, named by its path without the levels that only make up a list.</summary>
internal sealed class ParquetColumn(string name, bool isList, string? unsupported) : Column(name, isList, unsupported)
{
    public int Index { get; private init; }

    public PhysicalType Storage { get; private init; }

    public bool IsUnsigned { get; private init; }

    /// <summary>The definition level from which a list has an item, though maybe a null one.</summary>
    public int ItemLevel { get; private init; }

    /// <summary>The definition level of a value that is there.</summary>
    public int ValueLevel { get; private init; }

    public static ParquetColumn Describe(SchemaDescriptor schema, int index)
    {
        var descriptor = schema.Column(index);
        using var type = descriptor.LogicalType;
        var path = PathTo(descriptor.SchemaNode);

        // In tracks.list.item.px, "list" and "item" are no names that the user gave.
        var names = path.Where((node, at) => at == 0 || !node.IsOnlyChild
            || !(node.Repetition == Repetition.Repeated
                || path[at - 1] is { Repetition: Repetition.Repeated, Name: "list" or "bag" }));
        var name = string.Join('.', names.Select(node => node.Name)).TrimStart('.');
        var unsupported = (descriptor.PhysicalType, type.Type) switch
        {
            _ when descriptor.MaxRepetitionLevel > 1 => "nested lists",
            (PhysicalType.Float or PhysicalType.Double or PhysicalType.Boolean, _) => null,
            (PhysicalType.Int32 or PhysicalType.Int64, LogicalTypeEnum.None or LogicalTypeEnum.Int) => null,
            (PhysicalType.ByteArray, LogicalTypeEnum.None or LogicalTypeEnum.String or LogicalTypeEnum.Enum) => null,
            (var storage, LogicalTypeEnum.None) => storage.ToString(),
            _ => type.Type.ToString(),
        };
        var toItems = path.Take(path.FindLastIndex(node => node.Repetition == Repetition.Repeated) + 1);
        return new ParquetColumn(name, descriptor.MaxRepetitionLevel > 0, unsupported)
        {
            Index = index,
            Storage = descriptor.PhysicalType,
            IsText = descriptor.PhysicalType == PhysicalType.ByteArray,
            IsUnsigned = type is IntLogicalType { IsSigned: false },
            ItemLevel = toItems.Count(node => node.Repetition != Repetition.Required),
            ValueLevel = descriptor.MaxDefinitionLevel,
        };
    }

    private static List<(string Name, Repetition Repetition, bool IsOnlyChild)> PathTo(Node leaf)
    {
        List<(string, Repetition, bool)> path = [];
        var node = leaf;
        while (node.Parent is GroupNode parent)
        {
            path.Insert(0, (node.Name, node.Repetition, parent.FieldCount == 1));
            node.Dispose();
            node = parent;
        }

        node.Dispose();
        return path;
    }
}
