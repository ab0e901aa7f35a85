namespace FemtoService.Engine.Specs;

/// <summary>A range [min, max), in the unit of the quantity that it cuts.</summary>
public sealed record Interval
{
    /// <summary>The lowest value kept; null for no lower limit.</summary>
    /// <example>0.15</example>
    public double? Min { get; init; }

    /// <summary>The first value no longer kept; null for no upper limit.</summary>
    /// <example>2.5</example>
    public double? Max { get; init; }

    /// <summary>Whether two intervals overlap. Null stands for the whole axis.</summary>
    internal static bool Overlap(Interval? a, Interval? b) => !(a?.Max <= b?.Min || b?.Max <= a?.Min);

    /// <summary>Finds the faults of the intervals that a field gives to columns.</summary>
    internal static void Check(IReadOnlyDictionary<string, Interval>? cuts, string field, Faults faults)
    {
        foreach (var (column, interval) in cuts?.AsEnumerable() ?? [])
        {
            interval.Check(faults.In($"{field}.{column}"));
        }
    }

    /// <summary>False for NaN, even without limits.</summary>
    internal bool Contains(double value) => value >= (Min ?? double.NegativeInfinity) && !(value >= Max);

    internal void Check(Faults faults, string advice = "")
    {
        faults.Require(Min is not double.NaN, "min", "Must be a number.");
        faults.Require(!(Min >= Max) && Max is not double.NaN, "max", $"Must be above min ({Min}).{advice}");
    }
}
