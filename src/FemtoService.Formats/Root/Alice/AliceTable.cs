using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Root.Alice;

/// <summary>A column of one of the tables that are joined.</summary>
/// <param name="name">Its own, or that with its table's in front.</param>
/// <param name="table">The table's name.</param>
/// <param name="source">The column in one of the folders.</param>
/// <param name="isOfCollision">Whether the table has a row for each collision, rather than for each track.</param>
internal sealed class JoinedColumn(string name, string table, Column source, bool isOfCollision)
    : Column(name, source.IsList, source.Unsupported ?? (source.IsList && isOfCollision ? "an array" : null))
{
    public string Table => table;

    public string SourceName => source.Name.Text;

    public bool IsOfCollision => isOfCollision;
}

/// <summary>
/// One table across all DF_ folders. Beside its own columns, it has those of its collisions, by their index, and those
/// of the tables that extend either row by row.
/// </summary>
internal sealed class AliceTable : ITrackSource
{
    private readonly List<DataFrame> _frames;
    private readonly RootFile _file;
    private readonly List<Column> _columns = [];
    private readonly HashSet<string> _names = [];

    /// <param name="name">The table's.</param>
    /// <param name="frames">The folders that have it.</param>
    /// <param name="sample">The tables of one of them, by name.</param>
    /// <param name="file">Holds them.</param>
    public AliceTable(string name, List<DataFrame> frames, Dictionary<string, IRootTable> sample, RootFile file)
    {
        (Path, _frames, _file) = (name, frames, file);
        var tracks = sample[name];
        Add(name, tracks, isOfCollision: false, mayHaveRoles: true);
        var chosen = ColumnChoices.Parse(file.Context.Options).GetValueOrDefault(ColumnRole.Event);
        Index = (chosen is null ? _columns : ColumnMap.Named(_columns, chosen)).Cast<JoinedColumn>()
            .FirstOrDefault(column => column.Unsupported is null && DataFrames.IsCollisionIndex(column.SourceName));
        Collisions = Index is null ? null : DataFrames.TargetOf(Index.SourceName, sample.Keys.Except([name]));
        if (Collisions is not null)
        {
            Add(Collisions, sample[Collisions], isOfCollision: true, mayHaveRoles: false);
        }

        var collisions = Collisions is null ? (long?)null : sample[Collisions].Entries;
        foreach (var (other, table) in sample.Where(each => each.Key != name && each.Key != Collisions))
        {
            // Nothing but its length says what a table extends. Each folder is held to that when it is read.
            var isNamedAlike = other.StartsWith(name.Split('_')[0], StringComparison.Ordinal);
            var isOfTrack = table.Entries == tracks.Entries && (isNamedAlike || table.Entries != collisions);
            if (isOfTrack || table.Entries == collisions)
            {
                Add(other, table, isOfCollision: !isOfTrack, mayHaveRoles: false);
            }
        }

        _columns.Add(Folder);
    }

    public string Path { get; }

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>Numbers the folders, and so tells their equal indexes apart.</summary>
    public Column Folder { get; } = new("DF", isList: false);

    /// <summary>The column with each track's collision, if there is one.</summary>
    public JoinedColumn? Index { get; }

    /// <summary>The name of the table that the index points into, if the file has it.</summary>
    public string? Collisions { get; }

    public IEntries Read(Action<double> reportShare)
    {
        var warnings = _file.Context.Warnings;
        if (Index is not null && Collisions is null)
        {
            warnings.Add(
                $"The file lacks the table that {Index.Quoted} points into. The index still gives the events, but they "
                + "have no vertex z or other columns of their collisions.");
        }

        if (Path.EndsWith("_iu", StringComparison.Ordinal))
        {
            warnings.Add(
                $"{EventFileException.Quote(Path)} has each track at its innermost point, not at the vertex, so the "
                + "field has already turned its φ. Keep trackColumns=fX and cut on that radius, or write a derived "
                + "table after ALICE's track propagation.");
        }

        return new JoinedEntries(this, _frames, _file, reportShare);
    }

    public Dialect Describe()
    {
        var known = Dialects.Recognize(Columns);
        string[] choices =
        [
            known.Choices,
            $"run:{Folder.Name.Text},vz:fPosZ",
            Index is null ? "" : $"event:{Index.Name.Text}",
            Collisions is null ? "" : $"weight:{Collisions}.fWeight",
        ];
        return known with { Choices = string.Join(',', choices), HasUniqueEventNumbers = Index is not null };
    }

    private void Add(string table, IRootTable source, bool isOfCollision, bool mayHaveRoles)
    {
        foreach (var column in source.Columns)
        {
            // A collision's pT or another table's status must not pass for the track's.
            var name = column.Name;
            var isPlain = (mayHaveRoles || name is not { Collection: "", Role: not (null or ColumnRole.Run) })
                && _names.Add(name.Text);
            _columns.Add(new JoinedColumn(isPlain ? name.Text : $"{table}.{name.Text}", table, column, isOfCollision));
        }
    }
}
