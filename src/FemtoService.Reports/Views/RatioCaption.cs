using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Says what a result is divided and corrected by. Otherwise it says nothing.</summary>
internal sealed class RatioCaption(AnalysisContext analysis)
{
    /// <summary>To follow the particles' names.</summary>
    public string Words => (analysis.DividedBy is { } divisor ? $" over {NameOf(divisor)}" : "")
        + (analysis.ResolutionFrom is { } smeared ? $" (resolution from {NameOf(smeared)})" : "");

    /// <summary>For a file's name.</summary>
    public string Suffix =>
        (analysis.DividedBy is null ? "" : "-ratio") + (analysis.ResolutionFrom is null ? "" : "-res");

    public IEnumerable<Qualifier> Qualifiers =>
        from each in new[] { ("isRatio", analysis.DividedBy), ("isResolutionCorrected", analysis.ResolutionFrom) }
        where each.Item2 is not null
        select new Qualifier(each.Item1, "1");

    private string NameOf(OtherResult other) =>
        $"'{other.Observable}'{(other.AnalysisId == analysis.Id ? "" : $" of {Plot.Literal(other.AnalysisName, 40)}")}";
}
