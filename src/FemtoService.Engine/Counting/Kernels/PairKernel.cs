using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Enumerates aa and ab as rows: one track with a run of others. A track's partners at all lags are one row, unless
/// product counters need odd and even lags apart.
/// </summary>
internal abstract class PairKernel<TCollector>(KernelSetup setup, Collectors<TCollector> collectors) : IKernel
    where TCollector : Collector
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Count(Lineup lineup, WorkMeter meter)
    {
        var (particles, partners) = (lineup[setup.Particles], lineup[setup.Partners ?? setup.Particles]);
        for (var a = 0; a < lineup.Events; a++)
        {
            for (var track = particles.Start(a); track < particles.Start(a + 1); track++)
            {
                var first = setup.Partners is null ? track + 1 : partners.Start(a);
                CountRow(new PairRow(particles, track, partners, first, partners.Start(a + 1)), collectors.Sibling);
                meter.Add(partners.Start(a + 1) - first);
            }

            if (setup.Observable.HasCumulant)
            {
                Mix(lineup, a, particles, partners, meter);
                if (setup.Partners is not null)
                {
                    Mix(lineup, a, partners, particles, meter);
                }
            }

            collectors.EndEvent(lineup, a);
        }
    }

    public ObservableCounts Take() => collectors.Take();

    /// <summary>Adds a row to the collector's bins and total.</summary>
    protected abstract void CountRow(in PairRow row, TCollector collector);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(Lineup lineup, int a, LinedUpTracks own, LinedUpTracks others, WorkMeter meter)
    {
        var lagsPerRow = collectors.LagsPerRow(lineup);
        for (var lag = 1; lag <= lineup.Lags; lag += lagsPerRow)
        {
            var b = a + lineup.PairShift + lag;
            var (start, end) = (others.Start(b), others.Start(b + lagsPerRow));
            for (var track = own.Start(a); track < own.Start(a + 1); track++)
            {
                CountRow(new PairRow(own, track, others, start, end), collectors.Mixed(lag));
                meter.Add(end - start);
            }
        }
    }
}

/// <summary>The pairs of one track of <paramref name="Own"/> with the others from Start up to End.</summary>
internal readonly record struct PairRow(LinedUpTracks Own, int Track, LinedUpTracks Others, int Start, int End)
{
    public int Length => End - Start;
}
