using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>Lists things within a warning.</summary>
internal static class Listing
{
    private const int MostRanges = 20;

    public static string Of(IEnumerable<ObservableSpec> observables) =>
        string.Join(", ", observables.Select(observable => $"'{observable.Name}'"));

    public static string Of(IEnumerable<ClosedRange> multiplicities)
    {
        var distinct = multiplicities.Distinct().ToList();
        var more = distinct.Count > MostRanges ? $" and {distinct.Count - MostRanges} more" : "";
        return $"N = {string.Join(", ", distinct.Take(MostRanges))}{more}";
    }
}
