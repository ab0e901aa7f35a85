using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// The paper's multiple event buffer: a new event replaces the oldest, and draws its partners from the rest.
/// </summary>
internal sealed class BufferMixer(MixingSpec mixing, int sets, bool hasTriplets) : IMixer
{
    private readonly SelectedEvent[] _buffer =
        [.. Enumerable.Range(0, mixing.LeadIn).Select(_ => new SelectedEvent(sets))];

    private readonly PartnerDraw _draw = new(mixing);
    private readonly List<SelectedEvent> _positions = [];
    private readonly SelectedEvent _nobody = new(sets);
    private readonly Lineup _lineup = new(sets) { TripletShift = mixing.Depth, PairShift = 2 * mixing.Depth };

    public IEnumerable<Lineup> LineUp(Segment segment, Action<SelectedEvent> readNext)
    {
        for (var index = segment.FirstEventRead(mixing); index < segment.EndEvent; index++)
        {
            readNext(At(index));
            if (index >= segment.FirstEvent)
            {
                Arrange(segment, index);
                yield return _lineup;
            }
        }
    }

    private SelectedEvent At(long index) => _buffer[index % _buffer.Length];

    private void Arrange(Segment segment, long index)
    {
        var ages = _draw.Ages(segment.Subsample, index);
        var depth = mixing.Depth;
        _positions.Clear();
        for (var draw = 0; draw < 3 * depth; draw++)
        {
            _positions.Add(hasTriplets ? At(index - ages[draw]) : _nobody);
        }

        _positions.Insert(depth, At(index));

        // Pairs take the last ones drawn, which in a buffer of more than 4 × depth no triplet has taken.
        foreach (var age in ages[^depth..])
        {
            _positions.Add(At(index - age));
        }

        _lineup.Fill(_positions, _positions.Count, analyzed: 1, depth, segment.Part);
    }
}
