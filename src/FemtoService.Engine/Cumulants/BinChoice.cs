using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Cumulants;

/// <summary>Which of an observable's stored bins a result shows, and which it merges.</summary>
internal sealed record BinChoice
{
    public const string NeedsThreeAxes = "Applies only to an observable of the variable qOutSideLong.";

    /// <summary>How many bins to merge on each axis of the variable, before any projection.</summary>
    public int Rebin { get; init; } = 1;

    /// <summary>The slices to take as one; null keeps each.</summary>
    public ClosedRange? Slices { get; init; }

    /// <summary>The only axis of the variable to show; null keeps each.</summary>
    public Projection? Projection { get; init; }

    /// <summary>How far a projection sums over the other axes; null for the lowest fifth of their bins.</summary>
    public double? Within { get; init; }

    /// <summary>The numbers of bins that can be merged on every axis of an observable, from 1.</summary>
    public static List<int> RebinsOf(ObservableSpec observable)
    {
        var bins = Array.ConvertAll(observable.VariableEdges(), edges => edges.Length - 1);
        return [.. Enumerable.Range(1, bins.Min()).Where(factor => bins.All(count => count % factor == 0))];
    }

    /// <summary>How many bins of another axis a projection sums over.</summary>
    public int BinsWithin(double[] edges) => Within is { } within
        ? edges.Skip(1).Count(edge => RoundingMargin.Lower(edge) <= within)
        : Math.Max(1, (edges.Length - 1) / 5);

    /// <summary>Finds what the observable's axes do not allow.</summary>
    public void Check(ObservableSpec observable, Faults faults)
    {
        faults.Require(
            Slices is null || (observable.Slices is not null && Slices is { Min: >= 0, Max: var last }
                && last < observable.SliceCount),
            "slice",
            observable.Slices is null
                ? "This observable has no slices."
                : $"Must be from 0 to {observable.SliceCount - 1}.");
        var edges = observable.VariableEdges();
        if (Rebin > 1 && RebinsOf(observable) is var allowed && !allowed.Contains(Rebin))
        {
            faults.Add(
                "rebin",
                $"Must divide the number of bins ({string.Join(" by ", edges.Select(axis => axis.Length - 1))}). "
                + $"Allowed: {string.Join(", ", allowed)}.");
        }
        else if (observable.Variable.Projections is [])
        {
            faults.Require(Within is null, "within", NeedsThreeAxes);
            faults.Require(Projection is null || Within is not null, "projection", NeedsThreeAxes);
        }
        else if (Within is not null)
        {
            var least = edges.Where((_, axis) => axis != (int?)Projection).Max(axis => axis[Rebin]);
            faults.Require(Projection is not null, "within", "Applies only to a projection. Choose one too.");
            faults.Require(
                Within >= RoundingMargin.Lower(least),
                "within",
                $"Must be at least {least:G6}, where the first bin ends.");
        }
    }
}
