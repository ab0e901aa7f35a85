using FemtoService.Engine.Subsamples;

namespace FemtoService.Storage.Database.Rows;

internal sealed class SubsampleRow
{
    public required Guid AnalysisId { get; init; }

    public required int Index { get; init; }

    public required int MinMultiplicity { get; init; }

    public required int MaxMultiplicity { get; init; }

    public required long Events { get; init; }

    public required CorrectionFactors Factors { get; init; }

    public MultiplicityRange Range => new(MinMultiplicity, MaxMultiplicity);
}
