using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Events;

/// <summary>Keeps every item, then every second one, then every fourth, as more of them come.</summary>
internal sealed class EvenSample<T>
{
    private const int Most = 4096;

    private long _seen;
    private long _step = 1;

    public List<T> Items { get; private set; } = [];

    [MethodImpl(Compile.Inline)]
    public void Offer(T item)
    {
        if ((_seen++ & (_step - 1)) == 0)
        {
            Keep(item);
        }
    }

    private void Keep(T item)
    {
        Items.Add(item);
        if (Items.Count == Most)
        {
            Items = [.. Items.Where((_, index) => index % 2 == 0)];
            _step *= 2;
        }
    }
}
