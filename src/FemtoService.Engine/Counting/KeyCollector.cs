using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>
/// A collector for the vector kernels. They pack the keys in range into a buffer, which is binned in a second pass, so
/// that their loops have no branch that depends on the data.
/// </summary>
internal sealed class KeyCollector(KeyBinning binning) : Collector(binning.Bins)
{
    /// <summary>Small enough to stay in the nearest cache.</summary>
    public const int Capacity = 2048;

    public const int MaxReserved = Capacity / 2;

    private readonly double[] _keys = new double[Capacity + LinedUpTracks.Padding];
    private int _pending;

    /// <summary>Where to write up to that many keys, the last of them with a whole vector.</summary>
    [MethodImpl(Compile.Inline)]
    public ref double Reserve(int keys)
    {
        if (_pending + keys > Capacity)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(keys, MaxReserved);
            Flush();
        }

        return ref _keys[_pending];
    }

    /// <summary>Takes the keys that were written at the reserved place.</summary>
    public void Commit(nint keys) => _pending += (int)keys;

    [MethodImpl(Compile.Hot)]
    public override void Flush()
    {
        binning.Fill(_keys.AsSpan(0, _pending), Slots);
        _pending = 0;
    }
}
