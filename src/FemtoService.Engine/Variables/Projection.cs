namespace FemtoService.Engine.Variables;

/// <summary>Of `qOutSideLong`: `out` is along the pair's pT, `long` along the beam, `side` across both.</summary>
internal enum Projection
{
    Out,
    Side,
    Long,
}

internal static class ProjectionNames
{
    public static string Name(this Projection axis) => axis switch
    {
        Projection.Out => "out",
        Projection.Side => "side",
        _ => "long",
    };
}
