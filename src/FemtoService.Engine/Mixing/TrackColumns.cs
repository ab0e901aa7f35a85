using FemtoService.Engine.Events;

namespace FemtoService.Engine.Mixing;

/// <summary>Four-momenta as one array for each component, padded so that a vector may start at any track.</summary>
internal readonly struct TrackColumns(int capacity)
{
    /// <summary>The most doubles in any vector.</summary>
    public const int Padding = 8;

    public double[] Px { get; } = new double[capacity + Padding];

    public double[] Py { get; } = new double[capacity + Padding];

    public double[] Pz { get; } = new double[capacity + Padding];

    public double[] E { get; } = new double[capacity + Padding];

    public int Capacity => E.Length - Padding;

    public FourMomentum this[int index]
    {
        get => new(Px[index], Py[index], Pz[index], E[index]);
        set => (Px[index], Py[index], Pz[index], E[index]) = value;
    }
}
