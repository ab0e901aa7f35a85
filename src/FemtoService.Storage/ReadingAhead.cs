namespace FemtoService.Storage;

/// <summary>Lets reading and computing go on side by side.</summary>
internal static class ReadingAhead
{
    /// <summary>While the caller works on one item, another thread gets the next.</summary>
    public static IEnumerable<T> ReadAhead<T>(this IEnumerable<T> source)
    {
        using var items = source.GetEnumerator();
        var next = Task.Run(items.MoveNext);
        try
        {
            while (next.GetAwaiter().GetResult())
            {
                var item = items.Current;
                next = Task.Run(items.MoveNext);
                yield return item;
            }
        }
        finally
        {
            // The source must stay open until that thread is done with it, also if the caller stops early.
            Task.WaitAny(next);
        }
    }
}
