using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>
/// A collector for the vector kernels. They pack the keys in range into a buffer, which is binned in a second pass, so
/// that their loops have no branch that depends on the data.
/// </summary>
internal sealed class KeyCollector(KeyBinning binning) : Collector(binning.Bins)
{
    private double[] _keys = new double[2048];

    /// <summary>How many keys wait in the buffer. A kernel writes after them, and then raises this.</summary>
    public int Pending { get; set; }

    /// <summary>The buffer, with room after <see cref="Pending"/> for that many keys and a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Reserve(int keys)
    {
        if (Pending + keys + TrackColumns.Padding > _keys.Length)
        {
            MakeRoom(keys + TrackColumns.Padding);
        }

        return _keys;
    }

    public override void Flush()
    {
        binning.Fill(_keys.AsSpan(0, Pending), Slots);
        Pending = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom(int length)
    {
        Flush();
        if (length > _keys.Length)
        {
            _keys = new double[2 * length];
        }
    }
}
