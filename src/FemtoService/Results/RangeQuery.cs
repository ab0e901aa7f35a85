using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

internal record RangeQuery : ICheckable
{
    /// <summary>The lowest N to include, in tracks. By default the lowest there is.</summary>
    /// <example>4</example>
    public int? MinMultiplicity { get; init; }

    /// <summary>The highest N to include, in tracks; the same as the lowest for fixed N. By default no limit.</summary>
    /// <example>9</example>
    public int? MaxMultiplicity { get; init; }

    /// <summary>With the conditioning `multiplicityAndCount`: the lowest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MinCount { get; init; }

    /// <summary>With the conditioning `multiplicityAndCount`: the highest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MaxCount { get; init; }

    /// <summary>Merges this many bins into one on each axis. It must divide their number. By default 1.</summary>
    /// <example>5</example>
    public int Rebin { get; init; } = 1;

    internal ClosedRange Multiplicities => new(MinMultiplicity ?? 0, MaxMultiplicity ?? int.MaxValue);

    internal ClosedRange Counts => new(MinCount ?? 0, MaxCount ?? int.MaxValue);

    public void Check(Faults faults)
    {
        foreach (var (range, name) in new[] { (Multiplicities, "Multiplicity"), (Counts, "Count") })
        {
            faults.Require(range.Min >= 0, $"min{name}", "Must be at least 0.");
            faults.Require(range.Max >= range.Min, $"max{name}", $"Must be at least min{name} ({range.Min}).");
        }

        faults.Require(Rebin >= 1, "rebin", "Must be at least 1.");
    }

    /// <summary>Finds what this analysis and observable cannot answer.</summary>
    public virtual void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        const string NeedsCount = "Needs an analysis with the conditioning 'multiplicityAndCount'.";
        var fixesCount = spec.Conditioning == Conditioning.MultiplicityAndCount;
        faults.Require(fixesCount || MinCount is null, "minCount", NeedsCount);
        faults.Require(fixesCount || MaxCount is null, "maxCount", NeedsCount);

        var bins = Array.ConvertAll(observable.BinEdges(), axis => axis.Length - 1);
        bool Divides(int factor) => Array.TrueForAll(bins, count => count % factor == 0);
        if (!Divides(Rebin))
        {
            faults.Add(
                "rebin",
                $"Must divide the number of bins ({string.Join(" by ", bins)}). "
                + $"Allowed: {string.Join(", ", Enumerable.Range(1, bins.Min()).Where(Divides))}.");
        }
    }
}
