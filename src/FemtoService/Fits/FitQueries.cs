using System.Text.Json.Serialization;
using FemtoService.Analyses;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>What one fit and a table of fits both take.</summary>
internal record FitOptions : FitSpec
{
    /// <summary>The slice to fit, counted from 0. By default a fit takes all as one, and a table takes each.</summary>
    /// <example>0</example>
    public int? Slice { get; init; }

    /// <summary>Merges this many bins into one on each axis before the fit. By default 1.</summary>
    /// <example>1</example>
    public int Rebin { get; init; } = 1;

    /// <summary>With the conditioning `multiplicityAndCount`: the lowest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MinCount { get; init; }

    /// <summary>With the conditioning `multiplicityAndCount`: the highest n to include, in tracks.</summary>
    /// <example>3</example>
    public int? MaxCount { get; init; }

    /// <summary>The cumulant to fit: `exact` for pairs and `shape` for triplets, which are the defaults.</summary>
    /// <example>shape</example>
    [JsonPropertyOrder(2)]
    public Correction? Correction { get; init; }

    /// <summary>
    /// Only some mixing classes: columns with a class or a run of them, counted from 0. Those of `vertexZ` are `vz`.
    /// </summary>
    /// <example>centrality:0-1</example>
    [JsonPropertyOrder(4)]
    public string? EventClasses { get; init; }

    /// <summary>Divides 1 + K by that of this observable, such as unlike-sign pairs. Their bins must match.</summary>
    /// <example>unlike</example>
    [JsonPropertyOrder(7)]
    public string? DivideBy { get; init; }

    /// <summary>Takes the divisor from this analysis, by default from its observable of the same name.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? DivideByAnalysis { get; init; }

    /// <summary>Multiplies 1 + K by ideal over smeared: this observable without its smearing, over itself.</summary>
    /// <example>smeared</example>
    [JsonPropertyOrder(7)]
    public string? ResolutionFrom { get; init; }

    /// <summary>Takes those two from this analysis, by default its only smeared observable with these bins.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? ResolutionFromAnalysis { get; init; }

    /// <summary>
    /// Variations of these options, for systematic errors, joined by semicolons. Each is a source and a colon, if its
    /// first option is not to name that, and then options joined by spaces.
    /// </summary>
    /// <example>range:max=0.25;range:max=0.35;background=linear max=0.5</example>
    [JsonPropertyOrder(7)]
    public string? Vary { get; init; }

    /// <summary>With variations: how a source's error follows from its shifts. By default `largest`.</summary>
    /// <example>rms</example>
    [JsonPropertyOrder(8)]
    public SystematicsRule Systematics { get; init; }

    internal RatioChoice Ratio => new(DivideBy, DivideByAnalysis, ResolutionFrom, ResolutionFromAnalysis);

    internal virtual IReadOnlyList<Variation> OwnVariations => FitVariations.Parse(Vary);

    internal virtual RangeQuery Range =>
        new() { Slice = Slice, Rebin = Rebin, MinCount = MinCount, MaxCount = MaxCount, EventClasses = EventClasses };

    internal override void Check(Faults faults)
    {
        base.Check(faults);
        Range.Check(faults);
        FitVariations.CheckText(this, faults);
    }

    internal override void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        base.CheckAgainst(spec, observable, faults);
        if (observable.Variable.CanBeFitted)
        {
            Fitter.CheckCorrection(Correction, observable, faults);
        }
    }
}

internal record FitQuery : FitOptions
{
    /// <summary>The lowest N to include, in tracks. By default the lowest there is.</summary>
    /// <example>4</example>
    public int? MinMultiplicity { get; init; }

    /// <summary>The highest N to include, in tracks. By default no limit.</summary>
    /// <example>9</example>
    public int? MaxMultiplicity { get; init; }

    /// <summary>With three axes: how far each projection sums over the others, in GeV. The fit ignores it.</summary>
    /// <example>0.16</example>
    public double? Within { get; init; }

    internal override RangeQuery Range =>
        base.Range with { MinMultiplicity = MinMultiplicity, MaxMultiplicity = MaxMultiplicity };
}

/// <summary>A model to fit to an observable's K, at fixed N or over a range. Only the observable is required.</summary>
internal sealed record FitRequest : FitQuery
{
    /// <summary>Its name in the spec.</summary>
    /// <example>pairs</example>
    [JsonPropertyOrder(-1)]
    public required string Observable { get; init; }

    /// <summary>Variations of the fit's options, as `vary` gives them in a query, but with names of your own.</summary>
    [JsonPropertyOrder(8)]
    public IReadOnlyList<Variation>? Variations { get; init; }

    internal override IReadOnlyList<Variation> OwnVariations => Variations ?? base.OwnVariations;

    internal override void Check(Faults faults)
    {
        base.Check(faults);
        faults.Require(Vary is null || Variations is null, "vary", "Give this or variations, not both.");
        Variation.CheckAll(Variations, faults, variation => FitVariations.Apply(this, variation));
    }
}

internal sealed record FitFileQuery : FitQuery
{
    /// <summary>With three axes: makes a file hold this projection, in place of all bins.</summary>
    /// <example>out</example>
    [JsonPropertyOrder(1)]
    public Projection? Projection { get; init; }

    /// <summary>Gives K and the curve as a file. By default `json`.</summary>
    /// <example>svg</example>
    [JsonPropertyOrder(1)]
    public ExportFormat Format { get; init; }

    /// <summary>For a plot: `normalized`, which is the default, or `correlation`.</summary>
    /// <example>correlation</example>
    [JsonPropertyOrder(9)]
    public PlotQuantity? Quantity { get; init; }

    /// <summary>For a plot: where the horizontal axis ends, in GeV. By default at the last edge.</summary>
    /// <example>0.5</example>
    [JsonPropertyOrder(9)]
    public double? XMax { get; init; }

    /// <summary>For a plot: where the vertical axis begins. By default below every error bar.</summary>
    /// <example>0.9</example>
    [JsonPropertyOrder(9)]
    public double? YMin { get; init; }

    /// <summary>For a plot: where the vertical axis ends. By default above every error bar.</summary>
    /// <example>2</example>
    [JsonPropertyOrder(9)]
    public double? YMax { get; init; }

    /// <summary>Draws a plot without its title and its strip of warnings, for a paper. By default false.</summary>
    /// <example>true</example>
    [JsonPropertyOrder(10)]
    public bool Bare { get; init; }

    internal PlotChoice Drawing => new() { Quantity = Quantity ?? default, Limits = new(XMax, YMin, YMax) };

    internal override void Check(Faults faults)
    {
        base.Check(faults);
        Drawing.Limits.Check(faults);
        faults.Require(
            Quantity is null or PlotQuantity.Normalized or PlotQuantity.Correlation,
            "quantity",
            "A fit is drawn as normalized or as correlation.");
        faults.Require(
            PlotFiles.Holds(Format) || (Quantity is null && Drawing.Limits.IsEmpty && !Bare),
            "format",
            "quantity, xMax, yMin, yMax and bare apply only to a plot: svg, png or pdf. Other formats hold K.");
    }
}

internal record RadiiQuery : FitOptions
{
    /// <summary>
    /// Ascending ranges of N, joined by commas: `7`, `2-10`, `11-` or `all`. By default the declared classes if there
    /// are several, or else up to four ranges with about equal numbers of pairs.
    /// </summary>
    /// <example>2-10,11-30,31-</example>
    public string? Ranges { get; init; }

    /// <summary>
    /// Fits each mixing class of this event column that has events, in one range of N, which is by default all.
    /// </summary>
    /// <example>centrality</example>
    [JsonPropertyOrder(5)]
    public string? By { get; init; }

    internal override void Check(Faults faults)
    {
        base.Check(faults);
        var ranges = Ranges is null ? [] : MultiplicityRanges.Parse(Ranges);
        faults.Require(!ranges.Contains(null), "ranges", MultiplicityRanges.Syntax);
        faults.Require(
            !ranges.Zip(ranges.Skip(1)).Any(pair => pair.First?.Max >= pair.Second?.Min),
            "ranges",
            "Must ascend, and not overlap.");
        faults.Require(
            By is null || ranges.Count <= 1,
            "ranges",
            "Give one range with by. For several ranges of N, choose one class with eventClasses instead.");
    }
}

internal sealed record RadiiFileQuery : RadiiQuery
{
    /// <summary>For a plot: the one parameter to draw. By default the radii and lambda.</summary>
    /// <example>radius</example>
    [JsonPropertyOrder(1)]
    public string? Parameter { get; init; }

    /// <summary>For a plot: what to draw against. By default N or the classes, and any slices.</summary>
    /// <example>multiplicity</example>
    [JsonPropertyOrder(1)]
    public RadiiAxis? Against { get; init; }

    /// <summary>Gives the table as a file, or as a plot. By default `json`.</summary>
    /// <example>svg</example>
    [JsonPropertyOrder(1)]
    public ExportFormat Format { get; init; }

    /// <summary>Draws a plot without its title and its strip of warnings, for a paper. By default false.</summary>
    /// <example>true</example>
    [JsonPropertyOrder(10)]
    public bool Bare { get; init; }

    internal override void Check(Faults faults)
    {
        base.Check(faults);
        faults.Require(PlotFiles.Holds(Format) || !Bare, "format", "bare applies only to a plot: svg, png or pdf.");
    }
}

internal sealed record RadiiArchiveQuery : RadiiQuery
{
    /// <summary>That of the files in the archive. By default `hepdata`, which makes it a HEPData submission.</summary>
    /// <example>hepdata</example>
    [JsonPropertyOrder(1)]
    public ExportFormat Format { get; init; } = ExportFormat.Hepdata;
}
