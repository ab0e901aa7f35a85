namespace FemtoService.Engine.Cumulants;

/// <summary>One bin: its place and its edges on each axis.</summary>
internal sealed record BinBox(int[] Index, double[] Low, double[] High)
{
    /// <summary>Every bin of these axes, in row-major order.</summary>
    public static BinBox[] All(double[][] edges) => [.. OneByOne(edges)];

    /// <summary>The same, each made only when it is asked for.</summary>
    public static IEnumerable<BinBox> OneByOne(double[][] edges) =>
        edges.Aggregate<double[], IEnumerable<BinBox>>([new([], [], [])], Extend);

    private static IEnumerable<BinBox> Extend(IEnumerable<BinBox> boxes, double[] axis) =>
        from box in boxes
        from bin in Enumerable.Range(0, axis.Length - 1)
        select new BinBox([.. box.Index, bin], [.. box.Low, axis[bin]], [.. box.High, axis[bin + 1]]);
}
