using System.Runtime.CompilerServices;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>Unrolls each ring: its last events are repeated before it, and its first events after it.</summary>
/// <remarks>Without mixing, each event is a ring of its own, with no lag.</remarks>
internal sealed class RingMixer(MixingSpec mixing, TrackSets sets, bool hasWeights) : IMixer
{
    private readonly List<SelectedEvent> _ring = [];
    private readonly List<SelectedEvent> _positions = [];
    private readonly Lineup _lineup = new(sets.Count);

    public IEnumerable<Lineup> LineUp(Segment segment, Action<SelectedEvent> readNext)
    {
        var layout = new MixingLayout(segment.SubsampleEvents, mixing);
        for (var next = segment.FirstEvent; next < segment.EndEvent; next += _lineup.Events)
        {
            var (start, end) = layout.BlockAround(next);
            var analyzed = (int)(next - start)..(int)(Math.Min(end, segment.EndEvent) - start);
            Arrange((int)(end - start), analyzed, layout.Lags, segment.Part, readNext);
            yield return _lineup;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Arrange(int events, Range analyzed, int lags, EventPart part, Action<SelectedEvent> readNext)
    {
        for (var index = 0; index < events; index++)
        {
            if (index == _ring.Count)
            {
                _ring.Add(new SelectedEvent(sets.Count, hasWeights, sets.WithPoints));
            }

            readNext(_ring[index]);
        }

        var (first, count) = analyzed.GetOffsetAndLength(events);
        _positions.Clear();
        var positions = count + 2 * lags;
        for (var index = 0; index < Math.Min(positions, events); index++)
        {
            _positions.Add(_ring[(first - lags + index + events) % events]);
        }

        _lineup.Fill(_positions, positions, count, lags, part);
    }
}
