using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>Unrolls each ring: its last events are repeated before it, and its first events after it.</summary>
internal sealed class RingMixer(MixingSpec mixing, int sets) : IMixer
{
    private readonly List<SelectedEvent> _ring = [];
    private readonly List<SelectedEvent> _positions = [];
    private readonly Lineup _lineup = new(sets);

    public IEnumerable<Lineup> LineUp(Slice slice, Action<SelectedEvent> readNext)
    {
        var layout = new BlockLayout(slice.SubsampleEvents, mixing);
        for (var ring = slice.FirstBlock; ring < slice.EndBlock; ring++)
        {
            var events = (int)(layout.FirstEvent(ring + 1) - layout.FirstEvent(ring));
            for (var index = 0; index < events; index++)
            {
                if (index == _ring.Count)
                {
                    _ring.Add(new SelectedEvent(sets));
                }

                readNext(_ring[index]);
            }

            _positions.Clear();
            for (var position = -layout.Lags; position < events + layout.Lags; position++)
            {
                _positions.Add(_ring[(position + events) % events]);
            }

            _lineup.Fill(_positions, events, layout.Lags);
            yield return _lineup;
        }
    }
}
