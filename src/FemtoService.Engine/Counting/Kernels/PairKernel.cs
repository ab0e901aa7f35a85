using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Enumerates aa and ab as pairs of track runs. An event's partners at all lags are one run, unless product counters
/// need odd and even lags apart.
/// </summary>
internal abstract class PairKernel<TCollector>(KernelSetup setup, Collectors<TCollector> collectors) : IKernel
    where TCollector : Collector
{
    private readonly bool _mixes = setup.Observable.HasCumulant;

    [MethodImpl(Compile.Hot)]
    public virtual void Count(Lineup lineup, WorkMeter meter)
    {
        var (particles, partners) = (lineup[setup.Particles], lineup[setup.Partners ?? setup.Particles]);
        var lagsPerRun = collectors.LagsPerRun(lineup);
        for (var a = 0; a < lineup.Events; a++)
        {
            Count(particles.At(a), partners.At(a), collectors.Sibling, meter);
            for (var lag = 1; _mixes && lag <= lineup.Lags; lag += lagsPerRun)
            {
                var b = a + lineup.PairShift + lag;
                Count(particles.At(a), partners.At(b, lagsPerRun), collectors.Mixed(lag), meter);
                if (partners != particles)
                {
                    Count(partners.At(a), particles.At(b, lagsPerRun), collectors.Mixed(lag), meter);
                }
            }

            collectors.EndEvent(lineup, a);
        }
    }

    public ObservableCounts Take() => collectors.Take();

    /// <summary>Adds the pairs between two runs, or within one, to a collector's bins and total.</summary>
    protected abstract void Count(TrackRun own, TrackRun others, TCollector collector, WorkMeter meter);
}
