using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Enumerates aa and ab as pairs of track runs. An event's partners at all lags are one run, unless product counters
/// need odd and even lags apart.
/// </summary>
internal abstract class PairKernel<TCollector>(KernelSetup setup, Collectors<TCollector> collectors) : IKernel
    where TCollector : Collector
{
    private readonly LagCollectors<TCollector>? _ab = collectors.Of(Term.Ab);
    private readonly PairVeto? _veto = setup.CreateVeto();
    private readonly WorkMeter _unmetered = new(_ => { });

    [MethodImpl(Compile.Hot)]
    public virtual void Count(Lineup lineup, WorkMeter meter)
    {
        var particles = lineup[setup.Particles];
        var partners = lineup[setup.Partners ?? setup.Particles];
        var lagsPerRun = collectors.LagsPerRun(lineup);
        for (var a = 0; a < lineup.Events; a++)
        {
            CountAndCut(particles.At(a), partners.At(a), collectors.Sibling, meter);
            for (var lag = 1; _ab is not null && lag <= lineup.Lags; lag += lagsPerRun)
            {
                var b = a + lineup.PairShift + lag;
                CountAndCut(particles.At(a), partners.At(b, lagsPerRun), _ab[lag], meter);
                if (partners != particles)
                {
                    CountAndCut(partners.At(a), particles.At(b, lagsPerRun), _ab[lag], meter);
                }
            }

            collectors.EndEvent(lineup, a);
        }
    }

    public ObservableCounts Take() => collectors.Take();

    /// <summary>Adds the pairs between two runs, or within one, to a collector's bins and total.</summary>
    protected abstract void Count(TrackRun own, TrackRun others, TCollector collector, WorkMeter meter);

    [MethodImpl(Compile.Inline)]
    private void CountAndCut(TrackRun own, TrackRun others, TCollector collector, WorkMeter meter)
    {
        Count(own, others, collector, meter);
        if (_veto is not null)
        {
            Cut(_veto, own, others, collector, meter);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Cut(PairVeto veto, TrackRun own, TrackRun others, TCollector collector, WorkMeter meter)
    {
        for (var track = own.Start; track < own.End; track++)
        {
            foreach (var other in veto.Find(own, track, others))
            {
                Count(own.Only(track), others.Only(other), (TCollector)collector.Rejected, _unmetered);
            }

            meter.AddAside(others.Length);
        }
    }
}
