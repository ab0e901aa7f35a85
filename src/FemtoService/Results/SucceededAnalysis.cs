using FemtoService.Analyses;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Reports.Results;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>An analysis that has results, with its spec read once for all that a request asks of it.</summary>
internal sealed record SucceededAnalysis : AnalysisContext
{
    public SucceededAnalysis(AnalysisRow row)
        : this(row, AnalysisRequest.Of(row))
    {
    }

    private SucceededAnalysis(AnalysisRow row, AnalysisRequest request)
        : base(row.Id, request.Name!, request, row.Warnings)
    {
        Row = row;
        Variations = request.Variations ?? [];
        Counted = row.HasSpectra ? request.WithAllHistograms() : request;
    }

    public AnalysisRow Row { get; }

    public IReadOnlyList<Variation> Variations { get; }

    /// <summary>The spec with every histogram that is stored.</summary>
    public AnalysisSpec Counted { get; }

    /// <summary>The id of the variation with a name; its own if it has none.</summary>
    public Guid IdUnder(string variation) =>
        Variations.Zip(Row.VariationIds).Where(each => each.First.Name == variation).Select(each => each.Second)
            .FirstOrDefault(Id);

    public bool SharesEventsWith(SucceededAnalysis other) =>
        Row.Datasets.IntersectBy(other.Row.Datasets.Select(each => each.Sha256), each => each.Sha256).Any();

    /// <summary>The observable that a route names; otherwise the request ends with a 404.</summary>
    public ObservableSpec Observable(string name) => Spec.IndexOf(name) is >= 0 and var index
        ? Spec.Observables[index]
        : throw ProblemException.NotFound(
            "The analysis has no observable of that name. It has: "
            + $"{string.Join(", ", Spec.Observables.Select(observable => observable.Name))}.");
}
