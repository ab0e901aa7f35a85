using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Variables;

/// <summary>
/// What an observable histograms. A new subclass is all that a new variable needs: the API and its document find it
/// in <see cref="All"/>.
/// </summary>
/// <param name="name">As the API spells it.</param>
/// <param name="description">Its definition and unit, as a phrase.</param>
/// <param name="axes">One for each of its dimensions.</param>
internal abstract class Variable(string name, string description, params VariableAxis[] axes)
{
    public static IReadOnlyList<Variable> All { get; } =
    [
        .. typeof(Variable).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Variable)) && !type.IsAbstract)
            .Select(type => (Variable)Activator.CreateInstance(type)!)
            .OrderBy(variable => variable.Order)
            .ThenBy(variable => variable.Name, StringComparer.Ordinal),
    ];

    public string Name => name;

    public string Description => description;

    public IReadOnlyList<VariableAxis> Axes => axes;

    public IReadOnlyList<AxisSpec> DefaultAxes { get; } = [.. axes.Select(axis => axis.Default)];

    /// <summary>The number of tracks in a combination.</summary>
    public abstract int Order { get; }

    public bool IsSigned => DefaultAxes.Any(axis => axis.Min < 0);

    /// <summary>Whether it changes when the two tracks of a pair are exchanged.</summary>
    public virtual bool IsDirected => false;

    /// <summary>Whether its kernel can weight by charge.</summary>
    public virtual bool TakesCharge => false;

    /// <summary>Whether it is built from Q, which presumes one mass unless there are partners.</summary>
    public virtual bool UsesQ => false;

    public static Variable? Named(string name) => All.FirstOrDefault(variable => variable.Name == name);

    public abstract IKernel CreateKernel<TLanes>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes>;

    public override string ToString() => name;
}
