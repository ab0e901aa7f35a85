using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>
/// A collector for the vector kernels. They pack the keys in range into a buffer, which is binned in a second pass, so
/// that their loops have no branch that depends on the data.
/// </summary>
internal sealed class KeyCollector(KeyAxes axes) : Collector(axes.Bins)
{
    /// <summary>Small enough to stay in the nearest cache.</summary>
    public const int Capacity = 2048;

    public const int MaxReserved = Capacity / 2;

    /// <summary>How far a key of a variable's next axis lies after that of the one before.</summary>
    public const int Stride = Capacity + LinedUpTracks.Padding;

    /// <summary>How far after a combination's first key lies that of its slice, the square of its summed pT.</summary>
    public const int SliceColumn = 3 * Stride;

    private readonly double[] _keys = new double[axes.LastColumn + Stride];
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

    /// <summary>Takes one combination in range, of a variable with one axis.</summary>
    public void Add(double key, double sliceKey)
    {
        Reserve(1) = key;
        if (_keys.Length > SliceColumn)
        {
            _keys[SliceColumn + _pending] = sliceKey;
        }

        Commit(1);
    }

    [MethodImpl(Compile.Hot)]
    protected override void Flush()
    {
        axes.Fill(_keys, _pending, Slots);
        _pending = 0;
    }

    protected override Collector Twin() => new KeyCollector(axes);
}
