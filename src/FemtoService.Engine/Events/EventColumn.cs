namespace FemtoService.Engine.Events;

/// <summary>Names the values that an event has beyond its tracks. A value that is not known is NaN.</summary>
internal static class EventColumn
{
    /// <summary>The position of the vertex along the beam, in cm.</summary>
    public const string VertexZ = "vz";

    /// <summary>The columns of every sample, in the order in which an event's values are given.</summary>
    public static IReadOnlyList<string> All { get; } = [VertexZ];
}
