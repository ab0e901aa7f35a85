using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>The distinct selections whose tracks an analysis uses. Set 0 is its own `particles`.</summary>
internal sealed class TrackSets
{
    private readonly List<SelectionSpec> _selections;
    private readonly List<string> _fields;

    /// <param name="spec">The spec, with its defaults filled in.</param>
    public TrackSets(AnalysisSpec spec)
    {
        var distinct = spec.CombinedSelections.DistinctBy(each => each.Selection).ToList();
        _selections = distinct.ConvertAll(each => each.Selection);
        _fields = distinct.ConvertAll(each => each.Field);
    }

    public IReadOnlyList<SelectionSpec> Selections => _selections;

    /// <summary>Where the spec first gives each of them.</summary>
    public IReadOnlyList<string> Fields => _fields;

    public int Count => _selections.Count;

    public int ParticlesOf(ObservableSpec observable) =>
        observable.Particles is { } particles ? _selections.IndexOf(particles) : 0;

    public int? PartnersOf(ObservableSpec observable) =>
        observable.Partners is { } partners ? _selections.IndexOf(partners) : null;

    /// <summary>The set of an observable's particles, and that of its partners or else the same again.</summary>
    public (int Particles, int Partners) Of(ObservableSpec observable) =>
        (ParticlesOf(observable), PartnersOf(observable) ?? ParticlesOf(observable));
}
