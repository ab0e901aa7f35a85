using FemtoService.Analyses;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>An analysis that has results, with its spec read once for all that a request asks of it.</summary>
internal sealed class SucceededAnalysis(AnalysisRow row)
{
    public Guid Id => row.Id;

    public AnalysisRow Row => row;

    public AnalysisRequest Spec { get; } = AnalysisRequest.Of(row);
}
