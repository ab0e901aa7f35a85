using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Variables;

/// <summary>What an observable histograms.</summary>
public abstract class Variable
{
    /// <param name="name">As the API spells it.</param>
    /// <param name="description">Its definition and unit, as a phrase.</param>
    /// <param name="axes">One for each of its dimensions.</param>
    private protected Variable(string name, string description, params VariableAxis[] axes) =>
        (Name, Description, Axes, DefaultAxes) = (name, description, axes, [.. axes.Select(axis => axis.Default)]);

    // A new subclass is all that a new variable needs: the API and its document find it here.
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

    internal IReadOnlyList<AxisSpec> DefaultAxes { get; }

    /// <summary>The number of tracks in a combination.</summary>
    internal abstract int Order { get; }

    internal bool IsSigned => DefaultAxes.Any(axis => axis.Min < 0);

    /// <summary>Whether it changes when the two tracks of a pair are exchanged.</summary>
    internal virtual bool IsDirected => false;

    /// <summary>Whether its kernel can weight by charge.</summary>
    internal virtual bool TakesCharge => false;

    /// <summary>Whether it is built from Q, which presumes one mass unless there are partners.</summary>
    internal virtual bool UsesQ => false;

    /// <summary>The variable with one of the API's names, such as "q" or "ghpAverage".</summary>
    /// <exception cref="ArgumentException">There is none. The message lists them.</exception>
    public static Variable Named(string name) => All.FirstOrDefault(variable => variable.Name == name)
        ?? throw new ArgumentException($"Must be one of: {string.Join(", ", All)}.", nameof(name));

    internal abstract IKernel CreateKernel<TLanes>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes>;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
