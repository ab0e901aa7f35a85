using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>Running totals that describe a dataset.</summary>
internal sealed class EventTally
{
    private readonly Dictionary<int, long> _tracksByPdg = [];
    private double _ptSum;

    public long Events { get; private set; }

    public long Tracks { get; private set; }

    public double MeanPt => Tracks == 0 ? 0 : _ptSum / Tracks;

    public IReadOnlyDictionary<int, long> TracksByPdg => _tracksByPdg;

    [MethodImpl(Compile.Hot)]
    public void Add(EventBatch batch)
    {
        Events += batch.Events;
        Tracks += batch.Pdg.Length;
        for (var track = 0; track < batch.Pdg.Length; track++)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_tracksByPdg, batch.Pdg[track], out _)++;
            _ptSum += new Momentum(batch.Px[track], batch.Py[track], 0).Pt;
        }
    }
}
