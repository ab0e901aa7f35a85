using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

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

    /// <summary>Merges this many bins on each axis, but no slices. It must divide them. By default 1.</summary>
    /// <example>5</example>
    public int Rebin { get; init; } = 1;

    /// <summary>Gives only this slice, counted from 0. By default each.</summary>
    /// <example>0</example>
    [JsonPropertyOrder(3)]
    public int? Slice { get; init; }

    /// <summary>For `qOutSideLong`: gives only this axis, summed over the lowest bins of the other two.</summary>
    /// <example>out</example>
    [JsonPropertyOrder(3)]
    public Projection? Projection { get; init; }

    /// <summary>A projection sums the bins up to this, in GeV. By default the lowest fifth of them.</summary>
    /// <example>0.16</example>
    [JsonPropertyOrder(3)]
    public double? Within { get; init; }

    /// <summary>
    /// Only some mixing classes: columns with a class or a run of them, counted from 0. Those of `vertexZ` are `vz`.
    /// </summary>
    /// <example>centrality:0-1</example>
    [JsonPropertyOrder(4)]
    public string? EventClasses { get; init; }

    internal BinChoice Bins => new()
    {
        Rebin = Rebin,
        Slices = Slice is { } slice ? new(slice, slice) : null,
        Projection = Projection,
        Within = Within,
    };

    internal virtual RatioChoice Ratio => RatioChoice.None;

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
        const string NeedsCount = "Applies only to an analysis whose conditioning is multiplicityAndCount.";
        var fixesCount = spec.Conditioning == Conditioning.MultiplicityAndCount;
        faults.Require(fixesCount || MinCount is null, "minCount", NeedsCount);
        faults.Require(fixesCount || MaxCount is null, "maxCount", NeedsCount);

        Bins.Check(observable, faults);
    }
}
