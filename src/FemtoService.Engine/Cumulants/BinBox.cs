namespace FemtoService.Engine.Cumulants;

/// <summary>One bin's edges on each axis.</summary>
internal sealed record BinBox(double[] Low, double[] High)
{
    /// <summary>
    /// Every bin of these axes, in row-major order. Each is made when it is read, since keeping so many small objects
    /// would slow every collection of garbage.
    /// </summary>
    public static IReadOnlyList<BinBox> All(double[][] edges) =>
        new LazyList<BinBox>(edges.Aggregate(1, (bins, axis) => bins * (axis.Length - 1)), bin => At(bin, edges));

    private static BinBox At(int bin, double[][] edges)
    {
        var box = new BinBox(new double[edges.Length], new double[edges.Length]);
        for (var axis = edges.Length - 1; axis >= 0; axis--)
        {
            (bin, var place) = Math.DivRem(bin, edges[axis].Length - 1);
            box.Low[axis] = edges[axis][place];
            box.High[axis] = edges[axis][place + 1];
        }

        return box;
    }
}
