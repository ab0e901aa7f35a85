using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>Tells a caller now and then how many combinations are done. The caller may throw to stop.</summary>
internal sealed class WorkMeter(Action<long> report, long reportEvery = 1 << 22)
{
    private long _done;
    private long _nextReport;

    /// <summary>A meter for combinations that are done a second time. They can be stopped, and do not count.</summary>
    public WorkMeter Aside => field ??= new(_ => report(_done), reportEvery);

    [MethodImpl(Compile.Inline)]
    public void Add(long combinations)
    {
        _done += combinations;
        if (_done >= _nextReport)
        {
            _nextReport = _done + reportEvery;
            report(_done);
        }
    }

    /// <summary>For work on combinations that are already done, so that it too can be stopped.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddAside(long combinations)
    {
        _nextReport -= combinations;
        Add(0);
    }
}
