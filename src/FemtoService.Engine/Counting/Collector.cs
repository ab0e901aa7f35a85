using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>One counter while it is being filled.</summary>
internal class Collector(int bins)
{
    private long _total;
    private Collector? _rejected;

    /// <summary>Slot 0 takes what is in no bin, and slot b + 1 is bin b.</summary>
    public long[] Slots { get; } = new long[bins + 1];

    /// <summary>Takes combinations that are to leave the bins again, but stay in the total.</summary>
    public Collector Rejected => _rejected ??= Twin();

    /// <summary>Adds combinations to the total, whether in range or not.</summary>
    public void AddToTotal(long combinations) => _total = checked(_total + combinations);

    /// <summary>Bins the buffered values, and takes out those that a close-pair cut rejected.</summary>
    [MethodImpl(Compile.Hot)]
    public void Settle()
    {
        Flush();
        if (_rejected is { } rejected)
        {
            rejected.Flush();
            for (var slot = 0; slot < Slots.Length; slot++)
            {
                Slots[slot] -= rejected.Slots[slot];
            }

            Array.Clear(rejected.Slots);
        }
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public Counter Take()
    {
        Settle();
        var counter = new Counter(Slots[1..], _total);
        Array.Clear(Slots);
        _total = 0;
        return counter;
    }

    protected virtual void Flush()
    {
    }

    protected virtual Collector Twin() => new(bins);
}
