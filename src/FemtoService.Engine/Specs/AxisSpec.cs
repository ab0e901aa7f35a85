using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>
/// Bins [low, high) in the variable's unit: either equal ones, by `bins`, `min` and `max`, or any, by `edges`.
/// </summary>
public record AxisSpec
{
    private const int MaxBins = 10_000;

    /// <summary>The number of equal bins, from 1 to 10000.</summary>
    /// <example>50</example>
    public int? Bins { get; init; }

    /// <summary>The lower edge of the first equal bin. By default 0.</summary>
    /// <example>0</example>
    public double? Min { get; init; }

    /// <summary>The upper edge of the last equal bin.</summary>
    /// <example>1</example>
    public double? Max { get; init; }

    /// <summary>All bin edges in ascending order.</summary>
    /// <example>[0, 0.1, 0.2, 0.4, 1]</example>
    public IReadOnlyList<double>? Edges { get; init; }

    internal long BinCount => Edges is null ? Bins ?? 0 : Edges.Count - 1;

    internal static AxisSpec DefaultFor(VariableAxis axis) =>
        new() { Bins = axis.Bins, Min = axis.Min, Max = axis.Max };

    internal AxisSpec WithDefaults() => Edges is null ? this with { Min = Min ?? 0 } : this;

    internal double[] BinEdges()
    {
        if (Edges is not null)
        {
            return [.. Edges];
        }

        if ((Bins, Min ?? 0, Max) is not (int bins, var min, double max))
        {
            throw new InvalidOperationException("An axis needs edges, or bins and max.");
        }

        return [.. Enumerable.Range(0, bins).Select(bin => min + (max - min) * bin / bins), max];
    }

    internal void Check(Faults faults, bool isSigned)
    {
        if (Edges is not null)
        {
            faults.Require((Bins, Min, Max) is (null, null, null), "edges", "Give edges, or bins and max, not both.");
            faults.Require(Edges.Count is >= 2 and <= MaxBins + 1, "edges", $"Give 2 to {MaxBins + 1} edges.");
            faults.Require(Ascend(Edges), "edges", "Must ascend strictly.");
            faults.Require(isSigned || Edges is not [< 0, ..], "edges", "Must ascend from 0 or above.");
            return;
        }

        var faultsBefore = faults.Found.Count;
        faults.Require(Bins is >= 1 and <= MaxBins, "bins", $"Must be from 1 to {MaxBins}, unless edges are given.");
        faults.Require(isSigned || Min is not < 0, "min", "Must be at least 0, as this variable is never negative.");
        faults.Require(Max > (Min ?? 0), "max", $"Must be above min ({Min ?? 0}), unless edges are given.");
        if (faults.Found.Count == faultsBefore)
        {
            faults.Require(
                Ascend(BinEdges()),
                "bins",
                "These bins are too narrow to tell apart in double precision. Give fewer, or a wider range.");
        }
    }

    internal static bool Ascend(IReadOnlyList<double> edges) =>
        edges.All(double.IsFinite) && edges.Zip(edges.Skip(1)).All(bin => bin.First < bin.Second);
}
