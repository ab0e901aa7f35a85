namespace FemtoService.Engine.Variables;

/// <summary>What an observable histograms.</summary>
public abstract class Variable
{
    /// <param name="name">As the API spells it.</param>
    /// <param name="description">Its definition and unit, as a phrase.</param>
    /// <param name="axes">One for each of its dimensions.</param>
    private protected Variable(string name, string description, params VariableAxis[] axes)
    {
        Name = name;
        Description = description;
        Axes = axes;
    }

    // Found by reflection, so that the API and its document know a new subclass at once.
    internal static IReadOnlyList<Variable> All { get; } =
    [
        .. typeof(Variable).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Variable)) && !type.IsAbstract)
            .Select(type => (Variable)Activator.CreateInstance(type)!)
            .OrderBy(variable => variable.Order)
            .ThenBy(variable => variable.Name, StringComparer.Ordinal),
    ];

    /// <summary>Its name in a spec.</summary>
    public string Name { get; }

    internal string Description { get; }

    internal IReadOnlyList<VariableAxis> Axes { get; }

    /// <summary>The number of tracks in a combination.</summary>
    internal abstract int Order { get; }

    internal bool IsSigned => Axes.Any(axis => axis.Min < 0);

    /// <summary>Whether it changes when the two tracks of a pair are exchanged.</summary>
    internal virtual bool IsDirected => false;

    /// <summary>Whether tracks can be weighted by their charge in it.</summary>
    internal virtual bool TakesCharge => false;

    /// <summary>Whether it is built from Q, which presumes one mass unless there are partners.</summary>
    internal virtual bool UsesQ => false;

    /// <summary>Whether it is counted from numbers of neighbors, without looking at any one combination.</summary>
    internal virtual bool IsStar => false;

    /// <summary>Whether a fit has a model for its cumulant.</summary>
    internal bool CanBeFitted => UsesQ && Order <= 3 && !IsStar;

    /// <summary>Whether its siblings can be weighted by their emission points.</summary>
    internal bool TakesWaveFunction => CanBeFitted;

    internal bool TakesPartners => Order is 2 or 3;

    internal bool TakesSlices => !IsStar;

    /// <summary>The axes that it can be projected on; empty unless it has too many to plot.</summary>
    internal virtual IReadOnlyList<Projection> Projections => [];

    /// <summary>The variable with one of the API's names, such as "q" or "ghpAverage".</summary>
    /// <exception cref="ArgumentException">There is none. The message lists them.</exception>
    public static Variable Named(string name) => All.FirstOrDefault(variable => variable.Name == name)
        ?? throw new ArgumentException($"Must be one of: {string.Join(", ", All)}.", nameof(name));

    /// <inheritdoc/>
    public override string ToString() => Name;
}
