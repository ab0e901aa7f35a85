using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>One species in the current lineup, with the position of each track's event.</summary>
internal sealed class StarTracks(int set, bool arePartners, Weighing? weighing)
{
    private readonly Columns _positions = new(1);

    public bool ArePartners => arePartners;

    public LinedUpTracks Lined { get; private set; } = new(set);

    public TrackColumns Columns { get; } = new(weighing);

    public ref float PositionOf(int track) => ref _positions[track];

    [MethodImpl(Compile.Hot)]
    public void Fill(Lineup lineup)
    {
        Lined = lineup[Lined.Set];
        Columns.Fill(Lined);
        _positions.Reserve(Lined.Length);
        for (var position = -lineup.Lags; position < lineup.Events + lineup.Lags; position++)
        {
            var run = Lined.At(position);
            for (var track = run.Start; track < run.End; track++)
            {
                _positions[track] = position;
            }
        }
    }
}
