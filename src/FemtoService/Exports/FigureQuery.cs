using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Exports;

internal sealed record FigureQuery : FactorQuery
{
    /// <summary>Which to draw. By default `factors`.</summary>
    /// <example>approximations</example>
    public FactorFigure Figure { get; init; } = FactorFigure.Factors;

    /// <summary>For `countDistribution`: up to 12 N, joined by commas. By default six from the whole range.</summary>
    /// <example>5,10,20</example>
    public string? Multiplicities { get; init; }

    /// <summary>`svg`, which is the default, `png` or `pdf`.</summary>
    /// <example>pdf</example>
    [JsonPropertyOrder(9)]
    public ExportFormat Format { get; init; } = ExportFormat.Svg;

    /// <summary>Leaves out the title and the strip of warnings, for a paper. By default false.</summary>
    /// <example>true</example>
    [JsonPropertyOrder(10)]
    public bool Bare { get; init; }

    internal List<int?>? MultiplicityList =>
        Multiplicities is { } list ? [.. MultiplicityRanges.Items(list).Select(ClosedRange.ParseWhole)] : null;

    public override void Check(Faults faults)
    {
        base.Check(faults);
        PlotFiles.Check(Format, faults);
        if (MultiplicityList is { } list)
        {
            faults.Require(
                Figure == FactorFigure.CountDistribution, "multiplicities", "Applies only to countDistribution.");
            faults.Require(
                !list.Contains(null) && list.Count <= PointPanel.MaxSeries,
                "multiplicities",
                $"Must be up to {PointPanel.MaxSeries} whole numbers, joined by commas.");
        }
    }
}
