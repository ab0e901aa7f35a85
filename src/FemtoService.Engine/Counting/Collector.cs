namespace FemtoService.Engine.Counting;

/// <summary>One counter while it is being filled.</summary>
internal class Collector(int bins)
{
    private long _total;

    /// <summary>Slot 0 takes what is in no bin, and slot b + 1 is bin b.</summary>
    public long[] Slots { get; } = new long[bins + 1];

    /// <summary>Adds combinations to the total, whether in range or not.</summary>
    public void AddToTotal(long combinations) => _total = checked(_total + combinations);

    /// <summary>Brings the slots up to date.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    public Counter Take()
    {
        Flush();
        var counter = new Counter(Slots[1..], _total);
        Array.Clear(Slots);
        _total = 0;
        return counter;
    }
}
