using System.Runtime.CompilerServices;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>Applies the event cuts, and counts what each of them leaves.</summary>
internal sealed class EventFilter(AnalysisSpec spec)
{
    private readonly KeyValuePair<string, Interval>[] _cuts = [.. spec.EventCuts?.AsEnumerable() ?? []];

    // Before any cut, and then after each.
    private readonly (long Events, long Tracks, long WithoutValue)[] _left =
        new (long, long, long)[1 + (spec.EventCuts?.Count ?? 0)];

    public long EventsLeft => _left[^1].Events;

    [MethodImpl(Compile.Inline)]
    public bool Passes(in EventValues values, int tracks)
    {
        Count(0, tracks);
        for (var cut = 0; cut < _cuts.Length; cut++)
        {
            var value = values[_cuts[cut].Key];
            if (!_cuts[cut].Value.Contains(value))
            {
                _left[cut + 1].WithoutValue += double.IsNaN(value) ? 1 : 0;
                return false;
            }

            Count(cut + 1, tracks);
        }

        return true;
    }

    public IEnumerable<CutFlowStep> Flow() => _cuts.Select(cut => $"eventCuts.{cut.Key}").Prepend("all").Zip(
        _left,
        (cut, left) => new CutFlowStep
        {
            Cut = cut,
            Events = left.Events,
            Tracks = left.Tracks,
            WithoutValue = left.WithoutValue,
        });

    [MethodImpl(Compile.Inline)]
    private void Count(int step, int tracks)
    {
        _left[step].Events++;
        _left[step].Tracks += tracks;
    }
}
