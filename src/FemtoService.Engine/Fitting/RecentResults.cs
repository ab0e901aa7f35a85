namespace FemtoService.Engine.Fitting;

/// <summary>Keeps a slow function's last results. Most steps of a derivative leave its argument as it was.</summary>
internal sealed class RecentResults<TKey>(Func<TKey, double[]> compute)
    where TKey : notnull
{
    // One point, and a step each way in three radii and α.
    private const int Capacity = 9;

    private readonly OrderedDictionary<TKey, double[]> _results = [];

    public double[] this[TKey key]
    {
        get
        {
            var result = _results.Remove(key, out var known) ? known : compute(key);
            if (_results.Count == Capacity)
            {
                _results.RemoveAt(0);
            }

            return _results[key] = result;
        }
    }
}
