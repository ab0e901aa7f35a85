namespace FemtoService.Formats.Columns;

/// <summary>What a file says of a column or a branch before its values are read.</summary>
internal class Column(string name, bool isList, string? unsupported = null)
{
    private ColumnName? _name;

    public ColumnName Name => _name ??= new ColumnName(name);

    /// <summary>Whether each entry of the file has a list of values here, not one.</summary>
    public bool IsList => isList;

    /// <summary>The type that it holds, if that is not read.</summary>
    public string? Unsupported => unsupported;

    /// <summary>Whether it is known to hold words, and so is not offered as a column to keep.</summary>
    public bool IsText { get; set; }

    public string Quoted => EventFileException.Quote(name);
}
