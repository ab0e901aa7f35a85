using FemtoService.Formats.Options;

namespace FemtoService.Formats.Columns;

/// <summary>
/// What is known of the program that wrote a file, beyond its columns' names. The options override it.
/// </summary>
internal sealed record Dialect
{
    public static Dialect None { get; } = new();

    /// <summary>For a model that lists its final particles with their emission points, as x, y, z and t.</summary>
    public static Dialect OfModel { get; } = new() { ListsOnlyFinal = true, Points = ["x", "y", "z", "t"] };

    /// <summary>The collection that all this holds for.</summary>
    public string Collection { get; init; } = "";

    /// <summary>As in the option 'columns'. A column that the file lacks is passed over.</summary>
    public string Choices { get; init; } = "";

    public IReadOnlyList<DerivedColumn> Derived { get; init; } = [];

    /// <summary>As in the option 'status'.</summary>
    public string? Status { get; init; }

    /// <summary>Whether many of its files leave every status 0.</summary>
    public bool MayLeaveStatusUnset { get; init; }

    /// <summary>Whether every particle is final, unless a column says otherwise.</summary>
    public bool ListsOnlyFinal { get; init; }

    public CodeTable? Codes { get; init; }

    public Column? ImpactParameter { get; init; }

    /// <summary>The columns of the emission points' x, y, z and t, in fm. The file may lack them.</summary>
    public IReadOnlyList<string> Points { get; init; } = [];

    /// <summary>A collection with one item in each entry, which holds the event's values.</summary>
    public string? EventCollection { get; init; }

    /// <summary>Whether all rows with one number are one event, wherever they stand.</summary>
    public bool HasUniqueEventNumbers { get; init; }

    public string? Warning { get; init; }

    /// <summary>The user's choices, and its own for the other roles.</summary>
    public Dictionary<ColumnRole, string> Complete(Dictionary<ColumnRole, string> chosen, IReadOnlyList<Column> columns)
    {
        // Its flag for final particles goes with its momenta.
        var isOtherMomentum = chosen.Keys.Any(ColumnRoles.IsMomentum);
        var own = ColumnChoices.Parse(new ImportOptions { Columns = Choices })
            .Where(choice => choice.Value == "" || ColumnMap.Named(columns, choice.Value).Count > 0)
            .Where(choice => !(isOtherMomentum && (choice.Key.IsMomentum() || choice.Key == ColumnRole.Final)));
        return chosen.UnionBy(own, choice => choice.Key).ToDictionary();
    }
}

/// <summary>Gives a track's value from those of other columns, in their order.</summary>
internal delegate double Formula(ReadOnlySpan<double> inputs);

/// <summary>A column that is computed from others. It has a value for each one of its first input.</summary>
internal sealed class DerivedColumn(string name, Column[] inputs, Formula formula)
    : Column(name, inputs[0].IsList)
{
    public Column[] Inputs => inputs;

    public Formula Formula => formula;
}
