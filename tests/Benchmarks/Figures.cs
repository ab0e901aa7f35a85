namespace FemtoService.Benchmarks;

/// <summary>Repeats measurements, and takes their median.</summary>
internal static class Figures
{
    public static async Task<T[]> RepeatAsync<T>(int times, Func<Task<T>> measure)
    {
        var values = new T[times];
        for (var index = 0; index < times; index++)
        {
            values[index] = await measure();
        }

        return values;
    }

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
