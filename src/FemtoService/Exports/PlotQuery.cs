using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Exports;

internal sealed record PlotQuery : ExportQuery, ICheckable
{
    /// <summary>The ranges of N to overlay, joined by commas: `7`, `2-10`, `11-` or `all`. By default all.</summary>
    /// <example>2-10,11-30,31-</example>
    public string Ranges { get; init; } = "all";

    /// <summary>The corrections to overlay, joined by commas. By default `exact`.</summary>
    /// <example>exact,poisson,multinomial</example>
    public string Corrections { get; init; } = "exact";

    /// <summary>Overlays this other analysis's observable of the same name and variable, above their ratio.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid? Compare { get; init; }

    /// <summary>What to draw. By default `normalized`, or `density` if there is no cumulant.</summary>
    /// <example>normalized</example>
    public PlotQuantity? Quantity { get; init; }

    /// <summary>How to estimate the errors, as for a cumulant.</summary>
    /// <example>jackknife</example>
    public ErrorMethod? Errors { get; init; }

    /// <summary>Merges this many bins into one. By default 1.</summary>
    /// <example>5</example>
    public int Rebin { get; init; } = 1;

    /// <summary>With the conditioning `multiplicityAndCount`: the lowest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MinCount { get; init; }

    /// <summary>With the conditioning `multiplicityAndCount`: the highest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MaxCount { get; init; }

    /// <summary>Where the horizontal axis ends, in the variable's unit. By default at the last edge.</summary>
    /// <example>0.5</example>
    public double? XMax { get; init; }

    /// <summary>Where the vertical axis begins. By default below the baseline and every error bar.</summary>
    /// <example>-0.2</example>
    public double? YMin { get; init; }

    /// <summary>Where the vertical axis ends. By default above the baseline and every error bar.</summary>
    /// <example>1.2</example>
    public double? YMax { get; init; }

    /// <summary>Draws only this slice, counted from 0. By default each, or in a color map the first.</summary>
    /// <example>0</example>
    public int? Slice { get; init; }

    /// <summary>For `qOutSideLong`: draws only this projection. By default all three.</summary>
    /// <example>out</example>
    public Projection? Projection { get; init; }

    /// <summary>A projection sums the bins up to this, in GeV. By default the lowest fifth of them.</summary>
    /// <example>0.16</example>
    public double? Within { get; init; }

    /// <summary>
    /// Only some mixing classes: columns with a class or a run of them, counted from 0. Those of `vertexZ` are `vz`.
    /// </summary>
    /// <example>centrality:0-1</example>
    [JsonPropertyOrder(4)]
    public string? EventClasses { get; init; }

    /// <summary>Overlays each mixing class of this event column that has events in the range of N.</summary>
    /// <example>centrality</example>
    [JsonPropertyOrder(4)]
    public string? By { get; init; }

    /// <summary>What K is measured against. By default `mixed`, or `siblings` if no events were mixed.</summary>
    /// <example>siblings</example>
    [JsonPropertyOrder(6)]
    public ReferenceKind? Reference { get; init; }

    /// <summary>By default projections get panels, and so do ranges and slices if there are several of both.</summary>
    /// <example>panels</example>
    [JsonPropertyOrder(9)]
    public PlotLayout? Layout { get; init; }

    /// <summary>`svg`, which is the default, `png` or `pdf`.</summary>
    /// <example>pdf</example>
    [JsonPropertyOrder(9)]
    public ExportFormat Format { get; init; } = ExportFormat.Svg;

    /// <summary>Leaves out the title and the strip of warnings, for a paper. By default false.</summary>
    /// <example>true</example>
    [JsonPropertyOrder(10)]
    public bool Bare { get; init; }

    internal PlotLimits Limits => new(XMax, YMin, YMax);

    internal List<ClosedRange?> RangeList => MultiplicityRanges.Parse(Ranges);

    internal List<Correction?> CorrectionList => [.. MultiplicityRanges.Items(Corrections).Select(ParseCorrection)];

    /// <summary>The series for one choice of classes.</summary>
    internal int Series => RangeList.Count * CorrectionList.Count * (Compare is null ? 1 : 2);

    public void Check(Faults faults)
    {
        faults.Require(!RangeList.Contains(null), "ranges", MultiplicityRanges.Syntax);
        var corrections = string.Join(", ", Enum.GetValues<Correction>().Select(each => ApiJson.Spell(each)));
        faults.Require(!CorrectionList.Contains(null), "corrections", $"Must be joined by commas from: {corrections}.");
        faults.Require(
            Series <= PointPanel.MaxSeries,
            "ranges",
            $"A plot holds up to {PointPanel.MaxSeries} series, not {Series}.");
        Limits.Check(faults);
        PlotFiles.Check(Format, faults);
        new RangeQuery { MinCount = MinCount, MaxCount = MaxCount, Rebin = Rebin }.Check(faults);
    }

    private static Correction? ParseCorrection(string text) =>
        Enum.GetValues<Correction>().Cast<Correction?>().FirstOrDefault(each => ApiJson.Spell(each!) == text);
}
