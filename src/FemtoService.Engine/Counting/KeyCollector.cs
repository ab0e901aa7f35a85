using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>
/// One counter while it is being filled. Kernels pack the keys in range into a buffer, which is binned in a second
/// pass, so that the vector loops have no branch that depends on the data.
/// </summary>
internal sealed class KeyCollector(KeyBinning binning)
{
    private readonly long[] _slots = new long[binning.Bins + 1];
    private double[] _keys = new double[2048];
    private long _total;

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

    /// <summary>Adds combinations to the total, whether in range or not.</summary>
    public void AddToTotal(long combinations) => _total = checked(_total + combinations);

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public Counter Take()
    {
        BinPending();
        var counter = new Counter(_slots[1..], _total);
        Array.Clear(_slots);
        _total = 0;
        return counter;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom(int length)
    {
        BinPending();
        if (length > _keys.Length)
        {
            _keys = new double[2 * length];
        }
    }

    private void BinPending()
    {
        binning.Fill(_keys.AsSpan(0, Pending), _slots);
        Pending = 0;
    }
}
