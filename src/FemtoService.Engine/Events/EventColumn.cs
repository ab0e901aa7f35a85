namespace FemtoService.Engine.Events;

/// <summary>Names the values of an event that no one need ask for. A value that is not known is NaN.</summary>
internal static class EventColumn
{
    /// <summary>The position of the vertex along the beam, in cm.</summary>
    public const string VertexZ = "vz";

    /// <summary>The generator's weight.</summary>
    public const string Weight = "weight";

    /// <summary>In fm.</summary>
    public const string ImpactParameter = "impactParameter";

    /// <summary>Computed from the accepted tracks, unless the events have a column of this name.</summary>
    public const string Sphericity = "sphericity";

    /// <summary>The first columns of every upload, in this order.</summary>
    public static IReadOnlyList<string> Standard { get; } = [VertexZ, Weight, ImpactParameter];

    public static IReadOnlyList<string> BuiltIn { get; } = [.. Standard, Sphericity];

    /// <summary>Null if it has none, or is a user's column.</summary>
    public static string? UnitOf(string column) =>
        column switch { VertexZ => "cm", ImpactParameter => "fm", _ => null };
}
