using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>The distinct selections whose tracks an analysis uses. Set 0 is its own `particles`.</summary>
internal sealed class TrackSets
{
    private readonly List<SelectionSpec> _selections;

    /// <param name="spec">The spec, with its defaults filled in.</param>
    public TrackSets(AnalysisSpec spec) => _selections =
    [
        .. spec.Observables.SelectMany(observable => new[] { observable.Particles, observable.Partners })
            .OfType<SelectionSpec>()
            .Prepend(spec.Particles)
            .Distinct(),
    ];

    public IReadOnlyList<SelectionSpec> Selections => _selections;

    public int Count => _selections.Count;

    public int ParticlesOf(ObservableSpec observable) =>
        observable.Particles is { } particles ? _selections.IndexOf(particles) : 0;

    public int? PartnersOf(ObservableSpec observable) =>
        observable.Partners is { } partners ? _selections.IndexOf(partners) : null;
}
