using FemtoService.Datasets;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;
using FemtoService.Settings;

namespace FemtoService.Analyses;

/// <summary>What a spec and an upload can name, for building forms.</summary>
internal sealed class Catalog(FemtoSettings settings)
{
    /// <summary>What can be histogrammed.</summary>
    public IReadOnlyList<VariableInfo> Variables { get; } = [.. Variable.All.Select(each => new VariableInfo(each))];

    /// <summary>The species that have names.</summary>
    public IReadOnlyList<SpeciesInfo> Species { get; } = [.. ParticleTable.Names.Select(name => new SpeciesInfo(name))];

    /// <summary>The options that an upload takes, the most used first.</summary>
    public IReadOnlyList<ImportOptionInfo> ImportOptions { get; } = ImportOptionInfo.All;

    /// <summary>The event columns that need not be asked for at an import.</summary>
    /// <example>["vz", "weight", "impactParameter", "sphericity"]</example>
    public IReadOnlyList<string> BuiltInEventColumns { get; } = EventColumn.BuiltIn;

    /// <summary>
    /// The server's folders whose files members may import by path; empty unless its admin names any.
    /// </summary>
    /// <example>["/data"]</example>
    public IReadOnlyList<string> ImportFolders { get; } = settings.ImportFolders;
}

/// <summary>A variable.</summary>
internal sealed class VariableInfo(Variable variable)
{
    /// <summary>Its name in a spec.</summary>
    /// <example>q</example>
    public Variable Name { get; } = variable;

    /// <summary>Its definition and unit.</summary>
    /// <example>a pair's |Δη|</example>
    public string Description { get; } = variable.Description;

    /// <summary>1 for single tracks, 2 for pairs, 3 for triplets, 4 for quadruplets.</summary>
    /// <example>2</example>
    public int Order { get; } = variable.Order;

    /// <summary>Whether its cumulant can be fitted for a radius.</summary>
    /// <example>true</example>
    public bool CanBeFitted { get; } = variable.CanBeFitted;

    /// <summary>Whether an observable of it can have `partners`.</summary>
    /// <example>true</example>
    public bool TakesPartners { get; } = variable.TakesPartners;

    /// <summary>Whether an observable of it can have `slices`.</summary>
    /// <example>true</example>
    public bool TakesSlices { get; } = variable.TakesSlices;

    /// <summary>Whether an observable of it can have a `waveFunction`.</summary>
    /// <example>true</example>
    public bool TakesWaveFunction { get; } = variable.TakesWaveFunction;

    /// <summary>Its axes, in order.</summary>
    public IReadOnlyList<AxisInfo> Axes { get; } = [.. variable.Axes.Select(axis => new AxisInfo(axis))];
}

/// <summary>One axis of a variable.</summary>
internal sealed class AxisInfo(VariableAxis axis) : AxisName(axis)
{
    /// <summary>Its bins, unless a spec gives others.</summary>
    public AxisSpec Default { get; } = AxisSpec.DefaultFor(axis).WithDefaults();
}

/// <summary>A species that has a name.</summary>
internal sealed class SpeciesInfo(string name)
{
    /// <summary>Its name in a spec.</summary>
    /// <example>pi+</example>
    public string Name { get; } = name;

    /// <summary>Its PDG id.</summary>
    /// <example>211</example>
    public int Pdg { get; } = ParticleTable.Code(name)!.Value;
}
