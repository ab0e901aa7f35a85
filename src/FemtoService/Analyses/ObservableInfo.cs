using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;

namespace FemtoService.Analyses;

/// <summary>What can be asked of one observable of an analysis. A value that is not listed here is refused.</summary>
internal sealed class ObservableInfo(AnalysisSpec spec, ObservableSpec observable)
{
    /// <summary>Its name in the routes of its results.</summary>
    /// <example>pairs</example>
    public string Name { get; } = observable.Name;

    /// <summary>What is histogrammed.</summary>
    /// <example>q</example>
    public Variable Variable { get; } = observable.Variable;

    /// <summary>1 for single tracks, 2 for pairs, 3 for triplets, 4 for quadruplets.</summary>
    /// <example>2</example>
    public int Order { get; } = observable.Order;

    /// <summary>Whether it has a cumulant. Every observable has a density.</summary>
    /// <example>true</example>
    public bool HasCumulant { get; } = observable.HasCumulant;

    /// <summary>Whether its cumulant can be fitted for a radius.</summary>
    /// <example>true</example>
    public bool CanBeFitted => FitModels.Count > 0;

    /// <summary>The symbol and unit of each axis of its variable, without that of the slices.</summary>
    public IReadOnlyList<AxisName> Axes { get; } = [.. observable.Variable.Axes.Select(axis => new AxisName(axis))];

    /// <summary>The variable that its slices are in; null without slices.</summary>
    /// <example>kT</example>
    public SliceVariable? SliceVariable { get; } = observable.Slices?.Variable;

    /// <summary>The edges of its slices, in GeV; empty without slices.</summary>
    /// <example>[0.2, 0.4, 0.8]</example>
    public IReadOnlyList<double> SliceEdges { get; } = observable.Slices?.BinEdges() ?? [];

    /// <summary>Whether its tracks or events have weights.</summary>
    /// <example>false</example>
    public bool HasWeights { get; } = spec.Weighs(observable);

    /// <summary>What weights the tracks of one event by their emission points; null if nothing does.</summary>
    /// <example>planeWave</example>
    public WaveFunction? WaveFunction { get; } = observable.WaveFunction;

    /// <summary>The values that `reference` can take for its cumulant. The first is the default.</summary>
    public IReadOnlyList<ReferenceKind> References =>
        Allowed<ReferenceKind>(reference => Allows(Default with { Reference = reference }));

    /// <summary>The other observables whose bins match, and so can be its `divideBy`.</summary>
    /// <example>["unlike"]</example>
    public IReadOnlyList<string> Divisors =>
    [
        .. from other in spec.Observables
           where HasCumulant && Errors.Contains(ErrorMethod.Jackknife)
           where other.Name != Name && BinMismatch.Between(observable, other) is null
           select other.Name,
    ];

    /// <summary>The columns that `eventClasses` and `by` can name.</summary>
    public IReadOnlyList<ClassColumn> ClassColumns { get; } =
        [.. spec.Mixing.ClassAxes.Select(axis => new ClassColumn(axis))];

    /// <summary>The values that `projection` can take.</summary>
    public IReadOnlyList<Projection> Projections { get; } = observable.Variable.Projections;

    /// <summary>The values that `rebin` can take with the default errors, from 1.</summary>
    /// <example>[1, 2, 5, 10, 25, 50]</example>
    public IReadOnlyList<int> Rebins => BinChoice.RebinsOf(observable)
        .FindAll(rebin => !HasCumulant || Allows(Default with { Bins = new() { Rebin = rebin } }));

    /// <summary>The values that `errors` can take for its cumulant. The first is the default.</summary>
    public IReadOnlyList<ErrorMethod> Errors =>
        Allowed<ErrorMethod>(errors => Allows(Default with { Errors = errors }));

    /// <summary>The values that `correction` can take for its cumulant. The first is the default.</summary>
    public IReadOnlyList<Correction> Corrections =>
        Allowed<Correction>(correction => Allows(Default with { Correction = correction }));

    /// <summary>The values that a fit's `model` can take. The first is the default.</summary>
    public IReadOnlyList<FitModel> FitModels => Allowed<FitModel>(model => Allows(new FitSpec { Model = model }));

    /// <summary>The values that a fit's `background` can take. The first is the default.</summary>
    public IReadOnlyList<FitBackground> FitBackgrounds =>
        Allowed<FitBackground>(background => Allows(new FitSpec { Background = background }));

    /// <summary>The values that a fit's `coulomb` can take. The first is the default.</summary>
    public IReadOnlyList<CoulombFactor> CoulombFactors =>
        Allowed<CoulombFactor>(coulomb => Allows(new FitSpec { Coulomb = coulomb }));

    private Estimation Default => Estimation.Default(observable, spec.Mixing);

    private List<T> Allowed<T>(Func<T, bool> isAllowed)
        where T : struct, Enum => HasCumulant ? [.. Enum.GetValues<T>().Where(isAllowed)] : [];

    private bool Allows(Estimation estimation) => Faults.Pass(faults => estimation.Check(spec, faults));

    private bool Allows(FitSpec fit) => Faults.Pass(faults => fit.CheckAgainst(spec, observable, faults));
}

/// <summary>An event column that has mixing classes.</summary>
internal sealed class ClassColumn(ClassAxis axis)
{
    /// <summary>Its name; `vz` for mixing.vertexZ.</summary>
    /// <example>centrality</example>
    public string Name { get; } = axis.Column;

    /// <summary>The edges of its classes.</summary>
    /// <example>[0, 10, 30]</example>
    public IReadOnlyList<double> Edges { get; } = axis.Bins.BinEdges();
}
