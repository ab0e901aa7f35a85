namespace FemtoService.Formats.Root;

/// <summary>An object from a record: the data members of its class and its bases, by their names in ROOT.</summary>
internal sealed class RootObject(string className)
{
    private readonly Dictionary<string, object?> _members = [];

    public string ClassName => className;

    public string Name => Text("fName");

    /// <summary>If it is a collection, its items.</summary>
    public List<RootObject?> Items { get; } = [];

    public object? this[string member]
    {
        get => _members.GetValueOrDefault(member);
        set => _members[member] = value;
    }

    public string Text(string member) => this[member] as string ?? "";

    public long Whole(string member) =>
        this[member] as long? ?? throw RootBuffer.Damaged($"a {EventFileException.Quote(className)} lacks {member}");

    public IEnumerable<RootObject> ItemsOf(string member) =>
        (this[member] as RootObject)?.Items.OfType<RootObject>() ?? [];
}
