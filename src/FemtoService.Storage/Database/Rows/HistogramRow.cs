using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Storage.Database.Rows;

/// <summary>One observable in one subsample: its default densities and variances, with an entry a bin.</summary>
internal sealed class HistogramRow
{
    private const int MaxBinsWithDensities = 10_000;

    public required Guid AnalysisId { get; init; }

    /// <summary>The observable's position in the spec.</summary>
    public required int Observable { get; init; }

    public required int Subsample { get; init; }

    public required long Events { get; init; }

    public required long[] SiblingCounts { get; init; }

    public required double[] Sibling { get; init; }

    /// <summary>The densities of the terms between the first and the last, end to end; null without any.</summary>
    public required double[]? PartlyMixed { get; init; }

    public required double[] Mixed { get; init; }

    public required double[] Reference { get; init; }

    public required double[] Cumulant { get; init; }

    public required double[] CumulantVariance { get; init; }

    public required double[] ReferenceVariance { get; init; }

    public required double[] Covariance { get; init; }

    /// <summary>
    /// For three axes without densities: the group counts of the bins <see cref="NearAxes"/>, which answer a projection
    /// in a tenth of the time. Otherwise null, as in an analysis that an earlier version stored.
    /// </summary>
    public byte[]? CountsNearAxes { get; init; }

    /// <summary>
    /// The counts behind the other columns, in a table of their own so that a query need not read them.
    /// </summary>
    public GroupCountsRow? Groups { get; init; }

    /// <summary>
    /// With more bins the lists stay empty: they would outweigh the counts, and take longer to read than to work out.
    /// So they do with event weights, whose errors need more than these columns hold. A conjugate's densities are in
    /// the row of its observable.
    /// </summary>
    public static bool HoldsDensities(ObservableSpec observable, AnalysisSpec spec) =>
        observable is { Bins: <= MaxBinsWithDensities, Role: HistogramRole.Declared } && spec.EventWeight is null;

    /// <param name="analysisId">That of the results.</param>
    /// <param name="observable">The histogram's place in the spec.</param>
    /// <param name="subsample">The counts of every histogram.</param>
    /// <param name="spec">With all that was counted.</param>
    public static HistogramRow From(Guid analysisId, int observable, SubsampleCounts subsample, AnalysisSpec spec)
    {
        var estimation = Estimation.Default(spec.Observables[observable], spec.Mixing);
        var (counts, isSpectrum) = (subsample.ByObservable[observable], estimation.Observable.IsSpectrum);

        // Only means are taken from a spectrum, and they need no groups.
        counts = isSpectrum ? new([counts.Total()], Products: null) : counts;
        var parts = CountedSpec.PartsOf(estimation.Observable)
            .Select(name => subsample.ByObservable[spec.IndexOf(name)]);
        var holdsDensities = HoldsDensities(estimation.Observable, spec);
        var (events, densities, errors) = holdsDensities
            ? estimation.Estimate([.. parts])
            : new(counts.Groups.Sum(group => group.Sums.Events), Densities.Zero(0, 1), BinCovariances.Zero(0));
        var mixedTerms = densities.ByTerm[1..];
        return new HistogramRow
        {
            AnalysisId = analysisId,
            Observable = observable,
            Subsample = subsample.Subsample,
            Events = events,
            SiblingCounts = densities.SiblingCounts,
            Sibling = densities.Sibling,
            PartlyMixed = mixedTerms.Length > 1 ? [.. mixedTerms[..^1].SelectMany(density => density)] : null,
            Mixed = mixedTerms.LastOrDefault() ?? new double[densities.Sibling.Length],
            Reference = densities.Reference,
            Cumulant = densities.Cumulant,
            CumulantVariance = errors.CumulantVariance,
            ReferenceVariance = errors.ReferenceVariance,
            Covariance = errors.Covariance,
            CountsNearAxes = estimation.Observable.Variable.Projections is not [] && !holdsDensities && !isSpectrum
                ? CountsCodec.Encode(NearAxes.Keep(estimation.Observable, counts))
                : null,
            Groups = new GroupCountsRow { Counts = CountsCodec.Encode(counts) },
        };
    }

    public SubsampleEstimate ToEstimate() => new(
        Events,
        new Densities(SiblingCounts, [Sibling, .. (PartlyMixed ?? []).Chunk(Mixed.Length), Mixed], Reference, Cumulant),
        new BinCovariances(CumulantVariance, ReferenceVariance, Covariance));
}
