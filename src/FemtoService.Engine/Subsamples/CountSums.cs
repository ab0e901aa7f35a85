using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Subsamples;

/// <summary>A number of events, and their sums of n, n(n−1) and n(n−1)(n−2).</summary>
internal readonly record struct CountSums(long Events, long First, long Second, long Third)
{
    public double M1 => (double)First / Events;

    public double M2 => (double)Second / Events;

    public double M3 => (double)Third / Events;

    /// <summary>⟨n(n−1)(n−2)(n−3)⟩ for the size of the work. It is exact only if n does not vary.</summary>
    public double RoughM4 => Third == 0 ? 0 : M3 * Math.Max(M3 / M2 - 1, 0);

    /// <summary>The sums over events that each have the given count n.</summary>
    [MethodImpl(Compile.Inline)]
    public static CountSums Of(long count, long events = 1) => checked(new CountSums(
        events,
        events * count,
        events * count * (count - 1),
        events * count * (count - 1) * (count - 2)));

    /// <summary>What a sample that many times as large would have.</summary>
    public CountSums Times(double factor)
    {
        long Scaled(long sum) => checked((long)Math.Round(sum * factor));
        return new(Scaled(Events), Scaled(First), Scaled(Second), Scaled(Third));
    }

    [MethodImpl(Compile.Inline)]
    public static CountSums operator +(CountSums a, CountSums b) =>
        checked(new CountSums(a.Events + b.Events, a.First + b.First, a.Second + b.Second, a.Third + b.Third));

    public static CountSums operator -(CountSums a, CountSums b) =>
        new(a.Events - b.Events, a.First - b.First, a.Second - b.Second, a.Third - b.Third);
}
