namespace FemtoService.Engine.Events;

/// <summary>Where and when a particle last interacted, in fm and fm/c.</summary>
internal readonly record struct EmissionPoint(double X, double Y, double Z, double T)
{
    // Far beyond any decay length, and low enough that no square overflows.
    private const double Farthest = 1e50;

    /// <summary>The track columns that hold it. Events have all four, or none.</summary>
    public static IReadOnlyList<string> Columns { get; } = ["emissionX", "emissionY", "emissionZ", "emissionT"];

    public static EmissionPoint Unknown => new(double.NaN, double.NaN, double.NaN, double.NaN);

    public bool IsKnown => Math.Abs(X) + Math.Abs(Y) + Math.Abs(Z) + Math.Abs(T) < Farthest;

    public static EmissionPoint operator -(EmissionPoint a, EmissionPoint b) =>
        new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.T - b.T);

    public static EmissionPoint operator /(EmissionPoint point, double divisor) =>
        new(point.X / divisor, point.Y / divisor, point.Z / divisor, point.T / divisor);

    /// <summary>Null for any other column.</summary>
    public static string? UnitOf(string column) =>
        column == Columns[^1] ? "fm/c" : Columns.Contains(column) ? "fm" : null;
}
