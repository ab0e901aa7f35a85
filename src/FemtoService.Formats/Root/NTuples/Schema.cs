namespace FemtoService.Formats.Root.NTuples;

/// <summary>What a field is to those below it.</summary>
internal enum FieldRole
{
    /// <summary>A number, or a wrapper such as an enum or an array.</summary>
    Plain,
    Collection,
    Record,
}

/// <summary>A node of an RNTuple's schema.</summary>
internal sealed class Field
{
    private const int IsRepeated = 1;
    private const int IsProjected = 2;

    public Field(Envelope record)
    {
        record.Int64(); // The versions of the field and its type.
        ParentId = record.Int32();
        Role = (FieldRole)record.UInt16();
        var flags = record.UInt16();
        (Name, TypeName, _, _) = (record.Text(), record.Text(), record.Text(), record.Text());
        ArraySize = (flags & IsRepeated) != 0 ? record.Int64() : null;
        SourceId = (flags & IsProjected) != 0 ? record.Int32() : null;
    }

    /// <summary>Its own id if it is at the top.</summary>
    public int ParentId { get; }

    public FieldRole Role { get; }

    public string Name { get; }

    public string TypeName { get; }

    public long? ArraySize { get; }

    /// <summary>The field whose data this one shows under another name.</summary>
    public int? SourceId { get; }

    /// <summary>Its own, or those of its source.</summary>
    public List<StoredColumn> Columns { get; } = [];

    /// <summary>Whether it is a collection of one item at most, which stands for a value that may be missing.</summary>
    public bool IsOptional => Role == FieldRole.Collection
        && (TypeName.StartsWith("std::optional<", StringComparison.Ordinal)
            || TypeName.StartsWith("std::unique_ptr<", StringComparison.Ordinal));

    /// <summary>uproot writes a record or a list of records that may be missing as such a collection.</summary>
    public bool IsUntypedCollection => Role == FieldRole.Collection && TypeName == "";

    public bool IsList => ArraySize is not null || (Role == FieldRole.Collection && !IsOptional);
}

/// <summary>The fields of an RNTuple's header, and those that its footer adds.</summary>
internal sealed class Schema
{
    private const int DeepestField = 64;

    private readonly List<Field> _fields = [];
    private readonly List<StoredColumn> _columns = [];

    public void Extend(Envelope description)
    {
        if (description.IsAtEnd)
        {
            return;
        }

        _fields.AddRange(description.Records().Select(record => new Field(record)));
        foreach (var record in description.Records())
        {
            var column = new StoredColumn(_columns.Count, record);
            var field = Item(_fields, column.FieldId);
            column.IsOfSingle = field.TypeName == "float";
            field.Columns.Add(column);
            _columns.Add(column);
        }

        foreach (var alias in description.Records())
        {
            var column = Item(_columns, alias.Int32());
            Item(_fields, alias.Int32()).Columns.Add(column);
        }
    }

    /// <summary>The way from the top to each field that has none below it.</summary>
    public IEnumerable<Field[]> Paths()
    {
        var parents = _fields.Where((field, id) => field.ParentId != id).Select(field => field.ParentId).ToHashSet();
        var sources = _fields.Select(field => field.SourceId).ToHashSet();

        // ROOT's importer puts a tree's arrays into a nameless collection, and projects them to their old names.
        return from id in Enumerable.Range(0, _fields.Count)
               where !parents.Contains(id)
               let path = PathTo(id)
               where !(sources.Contains(id) && path[0].TypeName == "")
               select path;
    }

    private static T Item<T>(List<T> items, int id) =>
        id >= 0 && id < items.Count ? items[id] : throw RootBuffer.Damaged("an RNTuple's schema leads nowhere");

    private Field[] PathTo(int id)
    {
        List<Field> path = [_fields[id]];
        for (; path[0].ParentId != id; path.Insert(0, Item(_fields, id)))
        {
            id = path.Count < DeepestField ? path[0].ParentId : throw RootBuffer.Damaged("its fields form a loop");
        }

        return [.. path];
    }
}
