using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>
/// A run of whole events as columns, with momenta in GeV. Producers refill one batch, so it is valid only until the
/// next one is asked for.
/// </summary>
internal sealed class EventBatch
{
    public const int FullSize = 1 << 16;

    private readonly List<int> _offsets = [0];
    private readonly List<double> _px = [];
    private readonly List<double> _py = [];
    private readonly List<double> _pz = [];
    private readonly List<int> _pdg = [];
    private readonly List<double> _vertexZ = [];

    public int Events => _offsets.Count - 1;

    /// <summary>Event e holds the tracks from Offsets[e] up to Offsets[e + 1].</summary>
    public ReadOnlySpan<int> Offsets => CollectionsMarshal.AsSpan(_offsets);

    public ReadOnlySpan<double> Px => CollectionsMarshal.AsSpan(_px);

    public ReadOnlySpan<double> Py => CollectionsMarshal.AsSpan(_py);

    public ReadOnlySpan<double> Pz => CollectionsMarshal.AsSpan(_pz);

    public ReadOnlySpan<int> Pdg => CollectionsMarshal.AsSpan(_pdg);

    /// <summary>For each event, in cm; NaN where it is not known.</summary>
    public ReadOnlySpan<double> VertexZ => CollectionsMarshal.AsSpan(_vertexZ);

    /// <summary>Whether the batch is large enough to be handed on.</summary>
    public bool IsFull => _pdg.Count + Events >= FullSize;

    public int TracksInOpenEvent => _pdg.Count - _offsets[^1];

    [MethodImpl(Compile.Inline)]
    public void AddTrack(Momentum momentum, int pdg)
    {
        _px.Add(momentum.Px);
        _py.Add(momentum.Py);
        _pz.Add(momentum.Pz);
        _pdg.Add(pdg);
    }

    [MethodImpl(Compile.Inline)]
    public Momentum MomentumOf(int track) => new(_px[track], _py[track], _pz[track]);

    public void EndEvent(double vertexZ = double.NaN)
    {
        _offsets.Add(_pdg.Count);
        _vertexZ.Add(vertexZ);
    }

    public void DiscardOpenEvent()
    {
        CollectionsMarshal.SetCount(_px, _offsets[^1]);
        CollectionsMarshal.SetCount(_py, _offsets[^1]);
        CollectionsMarshal.SetCount(_pz, _offsets[^1]);
        CollectionsMarshal.SetCount(_pdg, _offsets[^1]);
    }

    public void Clear() => Replace([0], [], [], [], [], []);

    public void Replace(
        ReadOnlySpan<int> offsets,
        ReadOnlySpan<double> px,
        ReadOnlySpan<double> py,
        ReadOnlySpan<double> pz,
        ReadOnlySpan<int> pdg,
        ReadOnlySpan<double> vertexZ)
    {
        Refill(_offsets, offsets);
        Refill(_px, px);
        Refill(_py, py);
        Refill(_pz, pz);
        Refill(_pdg, pdg);
        Refill(_vertexZ, vertexZ);
    }

    private static void Refill<T>(List<T> column, ReadOnlySpan<T> values)
    {
        column.Clear();
        column.AddRange(values);
    }
}
