using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;

namespace FemtoService.Storage.Database.Rows;

/// <summary>One observable in one subsample: its default densities and variances, with an entry a bin.</summary>
internal sealed class HistogramRow
{
    public required Guid AnalysisId { get; init; }

    /// <summary>The observable's position in the spec.</summary>
    public required int Observable { get; init; }

    public required int Subsample { get; init; }

    public required long Events { get; init; }

    public required long[] SiblingCounts { get; init; }

    public required double[] Sibling { get; init; }

    public required double[]? PartlyMixed { get; init; }

    public required double[] Mixed { get; init; }

    public required double[] Reference { get; init; }

    public required double[] Cumulant { get; init; }

    public required double[] CumulantVariance { get; init; }

    public required double[] ReferenceVariance { get; init; }

    public required double[] Covariance { get; init; }

    /// <summary>
    /// The counts behind the other columns, in a table of their own so that a query need not read them.
    /// </summary>
    public GroupCountsRow? Groups { get; init; }

    public static HistogramRow From(
        Guid analysisId, int observable, int subsample, ObservableCounts counts, SubsampleEstimate estimate)
    {
        var (events, densities, errors) = estimate;
        return new HistogramRow
        {
            AnalysisId = analysisId,
            Observable = observable,
            Subsample = subsample,
            Events = events,
            SiblingCounts = densities.SiblingCounts,
            Sibling = densities.Sibling,
            PartlyMixed = densities.PartlyMixed,
            Mixed = densities.Mixed,
            Reference = densities.Reference,
            Cumulant = densities.Cumulant,
            CumulantVariance = errors.CumulantVariance,
            ReferenceVariance = errors.ReferenceVariance,
            Covariance = errors.Covariance,
            Groups = new GroupCountsRow { Counts = CountsCodec.Encode(counts) },
        };
    }

    public SubsampleEstimate ToEstimate() => new(
        Events,
        new Densities(SiblingCounts, Sibling, PartlyMixed, Mixed, Reference, Cumulant),
        new BinCovariances(CumulantVariance, ReferenceVariance, Covariance));
}
